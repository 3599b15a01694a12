package idpc.internal.cli;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/** Errors name a task's fields as JSON does. Whoever typed flags should read of flags. */
final class FlagNames {
    /** The fields whose flags have another name. */
    private static final Map<String, String> OF_FIELD = Map.of(
            "avoidNodes", "--avoid-node",
            "avoidDomains", "--avoid-domain",
            "avoidLinks", "--avoid-link",
            "linkFilters", "--links",
            "viaDomains", "--via-domain",
            "diverseFrom", "--diverse-from",
            "startFrom", "--start-from",
            "riskValues", "--risk-value",
            "timeLimitMs", "--time-limit");

    /** The user's own text is in quotes or is part of a file's name, and stays as it is. */
    private static final Pattern QUOTE_OR_WORD = Pattern.compile("(?<!\\w)'[^']*'|[\\w./-]*\\w");

    private FlagNames() {}

    static String inPlaceOfFields(String message, CommandSpec command) {
        return QUOTE_OR_WORD.matcher(message).replaceAll(word -> {
            String flag = OF_FIELD.get(word.group());
            return Matcher.quoteReplacement(flag != null && command.findOption(flag) != null ? flag : word.group());
        });
    }
}
