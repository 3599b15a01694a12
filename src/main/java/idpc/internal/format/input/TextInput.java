package idpc.internal.format.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.message.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;

/** Decodes UTF-8, reading any byte that cannot be UTF-8 as Windows-1252, and bounds what a parser may buffer. */
public final class TextInput extends Reader {
    private static final int LONGEST_ITEM = 1 << 24;
    /**
     * The heap that a character takes. A parser holds an item in a buffer that doubles, and the reader makes trimmed
     * and normalised copies of it.
     */
    private static final int BYTES_PER_CHARACTER = 12;
    /**
     * The heap that a separator takes. Each cell of a row, and each member of a JSON list or object, becomes a string
     * in a few lists.
     */
    private static final int BYTES_PER_SEPARATOR = 64;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private final ReadBudget budget;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(8192).flip();
    private final CharBuffer chars = CharBuffer.allocate(8192).flip();
    private boolean ended;
    private boolean guessed;
    private long itemLine = 1;
    private int itemLength;
    private long itemBytes;
    private long largestItemBytes;

    public TextInput(InputStream in, ReadBudget budget) {
        this.in = in;
        this.budget = budget;
    }

    /** Starts counting a new row, element or value, so that one endless item cannot exhaust the memory. */
    public void startItem(long line) {
        itemLine = line;
        itemLength = 0;
        itemBytes = 0;
    }

    /** Refuses a value that is put together from many items and has grown too long. */
    public static void checkLength(int characters) {
        if (characters > LONGEST_ITEM) {
            throw new InputException("a value is longer than the limit of 16 MB");
        }
    }

    public List<String> warnings() {
        return guessed ? List.of("The file is not valid UTF-8, and was read as Windows-1252.") : List.of();
    }

    @Override
    public int read() throws IOException {
        return fill() ? chars.get() : -1;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!chars.hasRemaining() && !ended) {
            int read = in.read(bytes.compact().array(), bytes.position(), bytes.remaining());
            ended = read < 0;
            bytes.position(bytes.position() + Math.max(0, read)).flip();
            chars.clear();
            while (decoder.decode(bytes, chars, ended).isError()) {
                guessed = true;
                chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
            }
            itemLength += chars.flip().remaining();
            if (itemLength > LONGEST_ITEM) {
                throw InputException.atLine(
                        itemLine,
                        "what follows is longer than the limit of 16 MB for one value; is a quote left open?");
            }
            countItemMemory();
        }
        return chars.hasRemaining();
    }

    /** Counts the current item's memory. Parsers keep their buffers, so the largest item counts until the end. */
    private void countItemMemory() {
        itemBytes += (long) BYTES_PER_CHARACTER * chars.limit();
        // Nearly all items end within one buffer, and are too short for their cells to matter.
        if (itemLength > chars.capacity()) {
            itemBytes += BYTES_PER_SEPARATOR
                    * chars.chars()
                            .filter(c -> c == ',' || c == ';' || c == '\t' || c == '|')
                            .count();
        }
        budget.take(Math.max(0, itemBytes - largestItemBytes));
        largestItemBytes = Math.max(largestItemBytes, itemBytes);
    }

    @Override
    public void close() {}
}
