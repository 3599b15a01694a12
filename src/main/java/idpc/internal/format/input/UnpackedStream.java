package idpc.internal.format.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import idpc.internal.message.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, decompressed and held to the size limit. Closing it leaves the underlying stream open. */
public final class UnpackedStream extends InputStream {
    static final String ZIP = "PK\3\4";

    private static final int BUFFER = 1 << 16;
    private static final Map<String, String> FOREIGN = Map.of(
            "\320\317\21\340",
                    "an old Excel workbook (.xls), or one with a password; save it as a plain .xlsx, or as CSV",
            "BZh9", "compressed with bzip2; unpack it, or use gzip",
            "\3757zX", "compressed with xz; unpack it, or use gzip",
            "(\265/\375", "compressed with zstd; unpack it, or use gzip");

    private final PushbackInputStream in;
    private final Limits limits;
    private long count;

    public UnpackedStream(InputStream raw, Limits limits) throws IOException {
        this.limits = limits;
        InputStream buffered = new BufferedInputStream(new NeverDry(raw));
        buffered.mark(4);
        String magic = new String(buffered.readNBytes(4), ISO_8859_1);
        buffered.reset();
        if (FOREIGN.containsKey(magic)) {
            throw new InputException("the file is " + FOREIGN.get(magic));
        }
        try {
            in = new PushbackInputStream(
                    magic.startsWith("\37\213") ? new GZIPInputStream(buffered, BUFFER) : buffered, ZIP.length());
        } catch (ZipException | EOFException e) {
            throw damaged();
        }
    }

    /** Whether a zip archive comes next, as a workbook is. It reads nothing away. */
    public boolean isZip() throws IOException {
        byte[] magic = readNBytes(ZIP.length());
        in.unread(magic);
        count -= magic.length;
        return new String(magic, ISO_8859_1).equals(ZIP);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int read = in.read(into, offset, length);
            count += Math.max(0, read);
            limits.checkBytes(count);
            return read;
        } catch (ZipException | EOFException e) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static InputException damaged() {
        return new InputException("the gzip data is damaged or cut short");
    }

    /**
     * A stream that always claims to have bytes available. The JDK looks for a further gzip member only while it does,
     * and would drop one on a slow pipe.
     */
    private static final class NeverDry extends FilterInputStream {
        NeverDry(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() {}
    }
}
