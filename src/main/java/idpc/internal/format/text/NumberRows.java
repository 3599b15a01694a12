package idpc.internal.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.NumberStyle;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.network.ArcList;
import idpc.internal.network.Names;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads rows of numbers straight from bytes. A row of plain numbers allocates nothing. */
final class NumberRows {
    /** The most digits that are exact in a double, so that one division rounds the number correctly. */
    private static final int EXACT_DIGITS = 15;
    /** The heap that a row takes when it is read ahead, without its values. */
    private static final int BYTES_PER_ROW = 64;

    /** Spreadsheets quote numbers, and editors leave no-break spaces and end-of-file marks. */
    private static final Pattern PADDING = Pattern.compile("[\"\\h\u001a\uFEFF]+");

    /** A row that was read ahead. */
    record Row(long line, double[] values, @Nullable String word) {}

    private final InputStream in;
    private final NumberStyle style;
    private final ReadBudget budget;
    private final int longestLine;
    private final boolean[] endsField = new boolean[256];
    private final Deque<Row> putBack = new ArrayDeque<>();
    private byte[] buffer = new byte[1 << 16];
    private int position;
    /** Whole lines, each with its ending, lie before this index, so scanning one needs no other end check. */
    private int linesEnd;

    private int filled;
    private boolean afterCarriageReturn;
    private long line;
    private double[] values = new double[16];
    private int count;
    private @Nullable String word;

    /** Makes a reader of rows. Unless commas separate the fields, they are part of numbers. */
    NumberRows(InputStream in, boolean commas, NumberStyle style, Limits limits) {
        this.in = in;
        this.style = style;
        this.budget = limits.budget();
        this.longestLine = limits.longestLine();
        (" \t\r\n;" + (commas ? "," : "")).chars().forEach(c -> endsField[c] = true);
    }

    /** Moves to the next row that is neither blank nor a comment. */
    boolean next() throws IOException {
        if (!putBack.isEmpty()) {
            Row row = putBack.remove();
            line = row.line();
            count = row.values().length;
            word = row.word();
            System.arraycopy(row.values(), 0, values, 0, count);
            return true;
        }
        do {
            if (position == linesEnd && !refill()) {
                return false;
            }
            count = 0;
            word = null;
            if (afterCarriageReturn && buffer[position] == '\n') {
                afterCarriageReturn = false;
                position++;
            } else {
                line++;
                scanLine();
            }
        } while (count == 0 && word == null);
        return true;
    }

    /**
     * Adds the arcs of as many of the next rows as are three short whole numbers with single spaces, which nearly all
     * of a large file's are. It stops before any other row, and before one that is in error, for {@link #next} to read.
     */
    void readPlainArcs(ArcList arcs, int nodeCount, int mostArcs) {
        byte[] bytes = buffer;
        int at = position;
        int before = arcs.size();
        while (at < linesEnd && arcs.size() < mostArcs && putBack.isEmpty()) {
            int start = afterCarriageReturn && bytes[at] == '\n' && at + 1 < linesEnd ? at + 1 : at;
            long tail = wholeNumberAt(bytes, start);
            if (tail < 0 || bytes[(int) tail] != ' ') {
                break;
            }
            long head = wholeNumberAt(bytes, (int) tail + 1);
            if (head < 0 || bytes[(int) head] != ' ') {
                break;
            }
            long weight = wholeNumberAt(bytes, (int) head + 1);
            int from = (int) (tail >> 32) - 1;
            int to = (int) (head >> 32) - 1;
            if (weight < 0
                    || (bytes[(int) weight] != '\n' && bytes[(int) weight] != '\r')
                    || (from | to) < 0
                    || Math.max(from, to) >= nodeCount) {
                break;
            }
            arcs.add(from, to, (double) (weight >> 32));
            afterCarriageReturn = bytes[(int) weight] == '\r';
            at = (int) weight + 1;
        }
        line += arcs.size() - before;
        position = at;
    }

    /** The value of one to nine digits in the high half, and the index after them in the low; or -1. */
    private static long wholeNumberAt(byte[] bytes, int start) {
        int at = start;
        int value = 0;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            value = value * 10 + digit;
        }
        return at == start || at - start > 9 ? -1 : (long) value << 32 | at;
    }

    Row copy() {
        budget.take(BYTES_PER_ROW + 8L * count + (word == null ? 0 : Names.bytesOf(word)));
        return new Row(line, Arrays.copyOf(values, count), word);
    }

    /** Makes the rows that were read last come again. */
    void putBack(List<Row> rows) {
        putBack.addAll(rows);
    }

    long line() {
        return line;
    }

    int count() {
        return count;
    }

    double value(int index) {
        return values[index];
    }

    /** The first field of the row that is not a number, if any. */
    @Nullable
    String word() {
        return word;
    }

    private void scanLine() {
        byte[] bytes = buffer;
        int at = position;
        while (true) {
            int start = at;
            int c = bytes[at];
            long digits = 0;
            while (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                c = bytes[++at];
            }
            if (!endsField(c) || at - start > EXACT_DIGITS) {
                at = scanUnusualField(start);
                c = bytes[at];
            } else if (at > start) {
                add((double) digits);
            }
            at++;
            if (c == '\n' || c == '\r') {
                afterCarriageReturn = c == '\r';
                position = at;
                return;
            }
        }
    }

    private boolean endsField(int c) {
        return endsField[c & 0xFF];
    }

    /** Reads a fraction, a comment or a word, and returns the index of the byte that ends it. */
    private int scanUnusualField(int start) {
        int end = start;
        if (buffer[start] == '#' || buffer[start] == '%' || (buffer[start] == '/' && buffer[start + 1] == '/')) {
            while (buffer[end] != '\n' && buffer[end] != '\r') {
                end++;
            }
            return end;
        }
        while (!endsField(buffer[end])) {
            end++;
        }
        if (!style.takesPoints() || !addShortFraction(start, end)) {
            // The field becomes a string, of which the number style makes copies.
            budget.checkRoomFor(8L * (end - start));
            PADDING.splitAsStream(new String(buffer, start, end - start, UTF_8))
                    .filter(text -> !text.isEmpty())
                    .forEach(this::addText);
        }
        return end;
    }

    private boolean addShortFraction(int start, int end) {
        if (end - start < 2 || end - start > EXACT_DIGITS) {
            return false;
        }
        long digits = 0;
        long scale = 0;
        for (int at = start; at < end; at++) {
            int c = buffer[at];
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                scale *= 10;
            } else if (c == '.' && scale == 0) {
                scale = 1;
            } else {
                return false;
            }
        }
        add((double) digits / (double) scale);
        return true;
    }

    private void addText(String text) {
        // A number in a title, after a word, says nothing about how the weights are written.
        double value = word == null ? style.parse(text, line) : Double.NaN;
        if (!Double.isNaN(value)) {
            add(value);
        } else if (word == null) {
            word = text;
        }
    }

    private void add(double value) {
        if (count == values.length) {
            budget.take(16L * count);
            values = Arrays.copyOf(values, count * 2);
            budget.release(8L * count);
        }
        values[count++] = value;
    }

    /** Reads until the buffer holds a whole line. False at the end of the input. */
    private boolean refill() throws IOException {
        filled -= position;
        System.arraycopy(buffer, position, buffer, 0, filled);
        position = 0;
        linesEnd = 0;
        while (linesEnd == 0) {
            if (filled == buffer.length) {
                if (filled >= longestLine) {
                    throw InputException.atLine(
                            line + 1, "the line is longer than the limit of " + (longestLine >> 20) + " MB");
                }
                budget.take(2L * filled);
                buffer = Arrays.copyOf(buffer, filled * 2);
                budget.release(filled);
            }
            int searched = filled;
            int read = in.read(buffer, filled, buffer.length - filled);
            if (read >= 0) {
                filled += read;
            } else if (filled == 0) {
                return false;
            } else {
                buffer[filled++] = '\n';
            }
            for (int at = filled; at > searched && linesEnd == 0; at--) {
                if (buffer[at - 1] == '\n' || buffer[at - 1] == '\r') {
                    linesEnd = at;
                }
            }
        }
        return true;
    }
}
