package idpc.internal.format.graph;

import idpc.internal.format.input.TextInput;
import idpc.internal.message.InputException;
import java.io.IOException;
import org.apache.commons.text.StringEscapeUtils;

/** Splits GML into brackets, quoted strings and bare words. */
final class GmlTokens {
    /** What a token is. */
    enum Kind {
        OPEN,
        CLOSE,
        WORD,
        STRING,
        END
    }

    private final TextInput in;
    private final StringBuilder text = new StringBuilder();
    private int ahead = ' ';
    private long line = 1;

    GmlTokens(TextInput in) {
        this.in = in;
    }

    /** Passes over the file's first characters. */
    void skip(int count) throws IOException {
        for (int i = 0; i <= count; i++) {
            take();
        }
    }

    Kind next() throws IOException {
        skipSpaceAndComments();
        in.startItem(line);
        text.setLength(0);
        if (ahead < 0) {
            return Kind.END;
        }
        char first = take();
        if (first == '"') {
            readString();
            return Kind.STRING;
        }
        text.append(first);
        if (first == '[' || first == ']') {
            return first == '[' ? Kind.OPEN : Kind.CLOSE;
        }
        while (ahead >= 0 && !isSpace(ahead) && ahead != '[' && ahead != ']' && ahead != '"') {
            text.append(take());
        }
        return Kind.WORD;
    }

    /** The token's text, decoded. GML spells quotes and accents as HTML does. */
    String text() {
        return text.indexOf("&") < 0 ? text.toString() : unescaped(text.toString());
    }

    long line() {
        return line;
    }

    InputException error(String cause) {
        return InputException.atLine(line, cause);
    }

    private String unescaped(String escaped) {
        try {
            return StringEscapeUtils.unescapeHtml4(escaped);
        } catch (IllegalArgumentException e) {
            throw error(InputException.quote(escaped) + " names a character that does not exist");
        }
    }

    private void skipSpaceAndComments() throws IOException {
        for (boolean comment = false; ahead >= 0 && (comment || ahead == '#' || isSpace(ahead)); take()) {
            comment = (comment || ahead == '#') && ahead != '\n' && ahead != '\r';
        }
    }

    private void readString() throws IOException {
        long opened = line;
        while (ahead != '"') {
            if (ahead < 0) {
                throw InputException.atLine(opened, "the quote is never closed");
            }
            text.append(take());
        }
        take();
    }

    private static boolean isSpace(int c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }

    private char take() throws IOException {
        int taken = ahead;
        ahead = in.read();
        if (taken == '\n' || (taken == '\r' && ahead != '\n')) {
            line++;
        }
        return (char) taken;
    }
}
