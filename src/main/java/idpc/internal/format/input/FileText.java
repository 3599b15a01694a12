package idpc.internal.format.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.message.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;

/** A file's text in whatever encoding it was saved, with its beginning at hand for telling the format. */
public final class FileText {
    private static final int HEAD_BYTES = 1 << 16;
    private static final Pattern XML_ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

    /** The file's bytes in UTF-8, or else Windows-1252, with no byte-order mark. */
    private final BufferedInputStream bytes;

    private final String head;
    private final boolean endsWithinHead;
    private final TextInput text;

    public FileText(InputStream unpacked, ReadBudget budget) throws IOException {
        BufferedInputStream raw = new BufferedInputStream(unpacked, HEAD_BYTES);
        String start = new String(peek(raw), ISO_8859_1);
        if (start.startsWith(UnpackedStream.ZIP)) {
            throw new InputException("the file is a zip archive or a spreadsheet; unpack it, or save it as CSV");
        }
        Charset charset = charsetOf(start);
        bytes = charset.equals(UTF_8)
                ? raw
                : new BufferedInputStream(
                        ReaderInputStream.builder()
                                .setReader(new InputStreamReader(raw, charset))
                                .setCharset(UTF_8)
                                .get(),
                        HEAD_BYTES);
        while (new String(peek(bytes), UTF_8).startsWith("\uFEFF")) {
            bytes.skipNBytes(3);
        }
        StringWriter decoded = new StringWriter();
        byte[] headBytes = peek(bytes);
        endsWithinHead = headBytes.length < HEAD_BYTES;
        new TextInput(new ByteArrayInputStream(headBytes), ReadBudget.UNLIMITED).transferTo(decoded);
        head = decoded.toString();
        text = new TextInput(bytes, budget);
        if (head.isBlank() && head.length() < HEAD_BYTES) {
            throw new InputException("the file is empty");
        }
        if (head.indexOf(0) >= 0) {
            throw InputException.atLine(
                    head.substring(0, head.indexOf(0) + 1).lines().count(), "the file holds binary data, not text");
        }
    }

    public String head() {
        return head;
    }

    public boolean endsWithinHead() {
        return endsWithinHead;
    }

    /** The head without a last line that is cut off. */
    public String wholeLinesOfHead() {
        return endsWithinHead ? head : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
    }

    /** The file as bytes, for a format that needs ASCII alone. Use either this or {@link #text}. */
    public InputStream bytes() {
        return bytes;
    }

    public TextInput text() {
        return text;
    }

    private static byte[] peek(BufferedInputStream in) throws IOException {
        in.mark(HEAD_BYTES);
        byte[] peeked = in.readNBytes(HEAD_BYTES);
        in.reset();
        return peeked;
    }

    /**
     * The file's encoding. Without a byte-order mark, the zero bytes of a first character below 256 give a wide
     * encoding away.
     */
    private static Charset charsetOf(String start) {
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\0", 1)) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\377\376") || start.startsWith("\0", 1)) {
            return UTF_16LE;
        }
        if (start.startsWith("\376\377") || start.startsWith("\0")) {
            return UTF_16BE;
        }
        Matcher declared = XML_ENCODING.matcher(start);
        // A declaration that could be read this far is wrong if it says UTF-16. Latin-1 is covered by the fallback.
        if (!declared.lookingAt() || declared.group(1).matches("(?i)utf.*|(us-)?ascii|iso-8859-1")) {
            return UTF_8;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException e) {
            throw InputException.atLine(1, "the encoding " + InputException.quote(declared.group(1)) + " is unknown");
        }
    }
}
