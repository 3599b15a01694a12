package idpc.internal.message;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;

/** Input that cannot be used. The message is a sentence for the user, who needs no stack trace. */
public class InputException extends RuntimeException {
    private static final int LONGEST_QUOTE = 60;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    public InputException(String message) {
        super(message);
    }

    /** An error at a line of a file. Line 0 stands for the file as a whole. */
    public static InputException atLine(long line, String cause) {
        return new InputException(line > 0 ? "line " + line + ": " + cause : cause);
    }

    /** An error for a file that cannot be read or written. */
    public static InputException ofFile(String file, Exception e) {
        String cause = e instanceof NoSuchFileException
                ? "no such file or folder"
                : e instanceof AccessDeniedException
                        ? "permission denied"
                        : e instanceof FileAlreadyExistsException
                                ? "a file is in the way"
                                : String.valueOf(e.getMessage());
        return new InputException(printable(file + ": " + cause));
    }

    /** Refuses a setting outside its range, NaN included, by name. */
    public static void checkRange(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(
                    name + " must be between " + plain(least) + " and " + plain(most) + ", not " + plain(value));
        }
    }

    private static String plain(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    /** Returns a copy of this error that names the file or field in which it arose. */
    public InputException in(String place) {
        return new InputException(place + ": " + getMessage());
    }

    /** A user's text, made short and safe for a one-line message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + printable(shown) + "'";
    }

    /** A user's text without the control characters that a terminal or a log would act on. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("\uFFFD");
    }
}
