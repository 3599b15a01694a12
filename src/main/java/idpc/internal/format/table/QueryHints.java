package idpc.internal.format.table;

import java.util.List;
import java.util.regex.Pattern;

/** What a queries file's unknown column is likely to mean, and how to ask for that. */
final class QueryHints {
    private record Hint(Pattern words, String advice) {
        Hint(String words, String advice) {
            this(Pattern.compile(words), advice);
        }
    }

    /** The first hint whose words are in a column's key is given. */
    private static final List<Hint> HINTS = List.of(
            new Hint(
                    "disjoint|divers|protect|backup",
                    "For two routes that share nothing, give one row a column disjoint with links, nodes or domains."
                            + " To keep several rows apart, also give them one name in a column group."),
            new Hint(
                    "avoid|exclu|forbid|without|bypass|^xro$",
                    "To keep out of what it lists, call it avoid_nodes, avoid_domains or avoid_links."),
            new Hint(
                    "bandwidth|capacity|^(min)?bw|speed|rate|traffic|[kmg]bps",
                    "To use only links with room for it, give a column links with a filter such as capacity>=10."
                            + " To place the rows together within the links' capacities, with --capacity, call it"
                            + " bandwidth, or with its unit 'bandwidth (Gbps)'."),
            new Hint(
                    "srlg|risk",
                    "To keep disjoint routes out of the same risks, name the links' attribute in a column risks, and"
                            + " any risks that alone count in risk_values. To avoid a risk, give a column links with a"
                            + " filter such as srlg!=42."),
            new Hint(
                    "colou?r|affinit|filter|^min(?!imi)",
                    "To choose links by an attribute, give a column links with a filter such as srlg!=42 or mtu>=9000."),
            new Hint("loose|strict", "The nodes of a column via are loose: a route may pass others between them."),
            new Hint("objective|optimi[sz]|metric", "To name the metric that a route keeps least, call it minimize."),
            new Hint(
                    "delay|latency|hop(s|count)|limit|budget|length|distance|cost",
                    "If it is a limit, call it max_ and the metric's name, as in max_delay or max_hops."),
            new Hint("^k$|alternat|(paths|routes)$", "For several routes, call it alternatives."),
            new Hint(
                    "via|waypoint|through|includ|transit|path|route$|^[ei]ro$",
                    "To pass what it lists, call it via or via_domains."));

    private QueryHints() {}

    /** A sentence with a space before it, or nothing. */
    static String adviceOn(String key) {
        return HINTS.stream()
                .filter(hint -> hint.words().matcher(key).find())
                .map(hint -> " " + hint.advice())
                .findFirst()
                .orElse("");
    }
}
