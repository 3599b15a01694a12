package idpc.internal.service.solves;

import java.util.regex.Pattern;

/** An {@code Idempotency-Key} header. The quoted form, a string of RFC 8941, is the same key as the bare one. */
record IdempotencyKey(String sent) {
    private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"\\\\]|\\\\[\"\\\\])+\"");

    /** The form in which keys are stored. */
    String bare() {
        return isQuoted() ? sent.substring(1, sent.length() - 1).replaceAll("\\\\(.)", "$1") : sent;
    }

    /** The form that was not sent. The first release stored a key as it came, so a look-up tries both. */
    String otherForm() {
        return isQuoted() ? bare() : '"' + sent.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    }

    private boolean isQuoted() {
        return QUOTED.matcher(sent).matches();
    }
}
