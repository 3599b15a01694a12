package idpc.internal.format.builder;

import java.util.Locale;
import java.util.Set;

/** Undoes what data tools do to a value when they export it. */
public final class Values {
    /** R's mark for a missing value, and also Namibia's country code. */
    static final String NA = "NA";

    private static final Set<String> MISSING =
            Set.of("nan", "-nan", "+nan", "null", "none", "n/a", "#n/a", "<na>", "\\n", "undefined");
    private static final int LONGEST_MISSING = 9;

    private Values() {}

    /**
     * Whether the text is some tool's way to write no value. {@code NA} depends on its column, and is not among these.
     */
    public static boolean isMissing(String text) {
        return text.length() <= LONGEST_MISSING && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean isMissingNumber(String text) {
        return text.equals(NA) || isMissing(text);
    }
}
