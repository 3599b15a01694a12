package idpc.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import akka.util.ByteString;
import idpc.internal.message.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits a {@code multipart/form-data} body (RFC 7578) into its parts as it arrives. Akka's parser is not used, because
 * it refuses file names that are not UTF-8, and keeps everything before the first boundary in memory.
 *
 * <p>Bytes are held in strings, one character for each byte, so that they can be searched.
 */
final class FormParser {
    private static final int LONGEST_HEAD = 16 << 10;
    private static final Charset WINDOWS_LATIN_1 = Charset.forName("windows-1252");

    /** What may follow a boundary: two hyphens after the last, and the end of the line after any other. */
    private static final Pattern BOUNDARY_END = Pattern.compile("--|[ \\t]{0,64}+\\r?\\n");

    private static final Pattern BLANK_LINE = Pattern.compile("(?:^|\\n)\\r?\\n");
    private static final Pattern HEADER = Pattern.compile("([\\w!#$%&'*+.^`|~-]++):([\\t\\x20-\\x7E\\x80-\\xFF]*+)");
    private static final Pattern PARAMETER =
            Pattern.compile(";\\s*+([^\\s=;]++)\\s*+=\\s*+(?:\"((?:\\\\[\\\\\"]|[^\"])*+)\"|([^;]*+))");

    /** RFC 8187's form of a file name, such as {@code UTF-8''Z%C3%BCrich.csv}. */
    private static final Pattern EXTENDED_NAME = Pattern.compile("(?s)[^']*+'[^']*+'(.*+)");

    private static final Pattern PERCENT_ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    /** Is told of each part in turn. */
    interface Receiver {
        void beginPart(String field, @Nullable String fileName);

        void content(ByteString bytes);

        void endPart();
    }

    /** What the next byte belongs to. */
    private enum State {
        PREAMBLE,
        HEAD,
        CONTENT,
        EPILOGUE
    }

    private final String boundary;
    private final Receiver receiver;
    private final StringBuilder head = new StringBuilder();
    private State state = State.PREAMBLE;

    /** The boundary, with the line end and the hyphens before it. */
    private String delimiter;

    /** The last bytes so far, which may be the start of a delimiter. The first boundary needs no line end before it. */
    private String undecided = "\n";

    FormParser(String boundary, Receiver receiver) {
        this.boundary = boundary;
        this.receiver = receiver;
        delimiter = "\n--" + boundary;
    }

    /** The boundary that a {@code Content-Type} names, or null if it is not the type of a form. */
    static @Nullable String boundaryOf(String contentType) {
        return contentType.toLowerCase(Locale.ROOT).startsWith("multipart/form-data;")
                ? parameters(contentType).get("boundary")
                : null;
    }

    /** Reads text as UTF-8 if it is that, and otherwise as Latin-1, which older clients send. */
    static String decode(byte[] text) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(text)).toString();
        } catch (CharacterCodingException e) {
            return new String(text, WINDOWS_LATIN_1);
        }
    }

    /** Takes the next bytes of the body. */
    void accept(ByteString bytes) {
        String input = undecided + bytes.decodeString(ISO_8859_1);
        Matcher after = BOUNDARY_END.matcher(input);
        int passedOn = 0;
        int found = input.indexOf(delimiter);
        while (found >= 0 && state != State.EPILOGUE) {
            int searchFrom = found + 1;
            if (after.region(found + delimiter.length(), input.length()).lookingAt()) {
                betweenBoundaries(input.substring(passedOn, found));
                atBoundary(after.group());
                passedOn = after.end();
                searchFrom = passedOn;
            } else if (after.hitEnd()) {
                break;
            }
            found = input.indexOf(delimiter, searchFrom);
        }
        int decided = found >= 0 ? found : Math.max(passedOn, input.length() - delimiter.length());
        betweenBoundaries(input.substring(passedOn, decided));
        undecided = state == State.EPILOGUE ? "" : input.substring(decided);
    }

    /** Call this at the end of the body. */
    void finish() {
        if (state != State.EPILOGUE) {
            throw malformed((state == State.PREAMBLE ? "it has no line " : "it is cut short before the line ")
                    + InputException.quote("--" + boundary + (state == State.PREAMBLE ? "" : "--")));
        }
    }

    private void atBoundary(String ending) {
        if (state == State.PREAMBLE) {
            // The first boundary shows whether the form's lines end with CRLF, as they should, or with LF alone.
            delimiter = ending.endsWith("\r\n") ? "\r" + delimiter : delimiter;
        } else {
            if (state == State.HEAD) {
                // A part without content needs no blank line.
                beginPart(head.toString());
            }
            receiver.endPart();
        }
        state = ending.equals("--") ? State.EPILOGUE : State.HEAD;
    }

    private void betweenBoundaries(String bytes) {
        if (state == State.CONTENT) {
            receiver.content(ByteString.fromArrayUnsafe(bytes.getBytes(ISO_8859_1)));
        } else if (state == State.HEAD) {
            // The blank line may have begun in the last two bytes that were searched before.
            int searched = Math.max(0, head.length() - 2);
            Matcher blank = BLANK_LINE.matcher(head.append(bytes)).useAnchoringBounds(false);
            if (blank.region(searched, Math.min(head.length(), LONGEST_HEAD)).find()) {
                String content = head.substring(blank.end());
                beginPart(head.substring(0, blank.start()));
                betweenBoundaries(content);
            } else if (head.length() >= LONGEST_HEAD) {
                throw malformed("a part has no blank line after its headers in its first " + LONGEST_HEAD + " bytes");
            }
        }
    }

    private void beginPart(String headers) {
        Map<String, String> disposition = Map.of();
        for (String line : headers.replaceAll("\\r?\\n[ \\t]", " ").lines().toList()) {
            Matcher header = HEADER.matcher(line);
            if (!header.matches()) {
                throw malformed(InputException.quote(decode(line.getBytes(ISO_8859_1)))
                        + " is no header; a blank line must come between a part's headers and its content");
            }
            if (header.group(1).equalsIgnoreCase("Content-Disposition")) {
                disposition = parameters(header.group(2));
            }
        }
        String field = disposition.get("name");
        if (field == null) {
            throw malformed("a part has no Content-Disposition header with a name");
        }
        head.setLength(0);
        state = State.CONTENT;
        receiver.beginPart(decode(field.getBytes(ISO_8859_1)), fileName(disposition));
    }

    private static @Nullable String fileName(Map<String, String> disposition) {
        Matcher extended = EXTENDED_NAME.matcher(disposition.getOrDefault("filename*", ""));
        String name = extended.matches()
                ? PERCENT_ESCAPE
                        .matcher(extended.group(1))
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : disposition.get("filename");
        return name == null ? null : decode(name.getBytes(ISO_8859_1));
    }

    /** A backslash escapes only a quote or a backslash, because some clients send Windows paths as they are. */
    private static Map<String, String> parameters(String header) {
        Map<String, String> found = new HashMap<>();
        for (Matcher parameter = PARAMETER.matcher(header); parameter.find(); ) {
            String quoted = parameter.group(2);
            found.put(
                    parameter.group(1).toLowerCase(Locale.ROOT),
                    quoted == null ? parameter.group(3).strip() : quoted.replaceAll("\\\\([\\\\\"])", "$1"));
        }
        return found;
    }

    private static InputException malformed(String cause) {
        return new InputException("the form is malformed: " + cause);
    }
}
