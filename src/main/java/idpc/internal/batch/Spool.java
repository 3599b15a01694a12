package idpc.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import idpc.internal.message.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;

/** Texts that wait in a temporary file. All are added, and then read back in order. */
final class Spool implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final SeekableByteChannel file;
    private final DataOutputStream out;
    private final DataInputStream in;

    Spool() {
        try {
            file = Files.newByteChannel(Files.createTempFile("idpc-", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file), BUFFER_BYTES));
    }

    void add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            out.writeInt(bytes.length);
            out.write(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Switches from adding texts to reading them back. */
    void rewind() {
        try {
            out.flush();
            file.position(0);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    String next() {
        try {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            return new String(bytes, UTF_8);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static InputException failure(IOException e) {
        return InputException.ofFile(
                "a temporary file in " + System.getProperty("java.io.tmpdir")
                        + " (JAVA_OPTS=-Djava.io.tmpdir=FOLDER chooses another folder)",
                e);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
