package idpc.internal.format.builder;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Names;
import idpc.internal.network.RouterIds;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects the nodes' router_id and node_sid. A value that cannot be used is only a warning, since routes do not depend
 * on it.
 *
 * @param <N> a node, whose number is settled only at the file's end
 */
final class RouterColumns<N> {
    /** Data tools write 16001.0 in a column with gaps. Three zeros would be thousands. */
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,9})(?:\\.00?)?");

    private final ReadBudget budget;
    private final Column ids = new Column("router_id", "routerid", UnaryOperator.identity());
    private final Column sids = new Column("node_sid", "nodesid", RouterColumns::withoutFraction);

    /** One attribute. A link list repeats it on every row, and the first value stays. */
    private final class Column {
        final String name;
        final String key;
        final UnaryOperator<String> spelling;
        final Map<N, String> values = new HashMap<>();
        final Set<N> contradicted = new LinkedHashSet<>();

        Column(String name, String key, UnaryOperator<String> spelling) {
            this.name = name;
            this.key = key;
            this.spelling = spelling;
        }

        void note(N node, Attributes attributes) {
            String given = attributes.get(key);
            if (given == null || Values.isMissingNumber(given)) {
                return;
            }
            String value = spelling.apply(given);
            String known = values.putIfAbsent(node, value);
            if (known == null) {
                budget.take(ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(value));
            } else if (!known.equalsIgnoreCase(value) && contradicted.add(node)) {
                budget.take(ReadBudget.MAP_ENTRY_BYTES);
            }
        }

        void warnOfContradictions(Function<N, String> idOf, List<String> warnings) {
            if (!contradicted.isEmpty()) {
                warnings.add("Kept the first " + name + " of " + Numbers.count(contradicted.size(), "node")
                        + " with more than one, such as "
                        + InputException.quote(
                                idOf.apply(contradicted.iterator().next())) + ".");
            }
        }
    }

    RouterColumns(ReadBudget budget) {
        this.budget = budget;
    }

    void note(N node, Attributes attributes) {
        ids.note(node, attributes);
        sids.note(node, attributes);
    }

    /** The values of the nodes, which are listed by number. */
    RouterIds of(List<N> nodes, Function<N, String> idOf, List<String> warnings) {
        ids.warnOfContradictions(idOf, warnings);
        sids.warnOfContradictions(idOf, warnings);
        List<N> unfit = nodes.stream()
                .filter(node -> sids.values.containsKey(node) && label(sids.values.get(node)) < 0)
                .toList();
        if (!unfit.isEmpty()) {
            warnings.add("Dropped the node_sid of " + Numbers.count(unfit.size(), "node") + ", such as "
                    + InputException.quote(String.valueOf(sids.values.get(unfit.get(0)))) + " of "
                    + InputException.quote(idOf.apply(unfit.get(0)))
                    + ". It must be an MPLS label from 16 to 1,048,575, and not an index.");
        }
        RouterIds none = RouterIds.NONE;
        boolean hasIds = !ids.values.isEmpty();
        boolean hasSids = sids.values.size() > unfit.size();
        budget.take(((hasIds ? 4L : 0) + (hasSids ? 4L : 0)) * nodes.size());
        return new RouterIds(
                hasIds ? nodes.stream().map(ids.values::get).toArray(String[]::new) : none.ids(),
                hasSids
                        ? nodes.stream()
                                .mapToInt(node -> label(sids.values.get(node)))
                                .toArray()
                        : none.sids());
    }

    private static String withoutFraction(String text) {
        Matcher whole = WHOLE.matcher(text);
        return whole.matches() ? whole.group(1) : text;
    }

    /** The label that the text spells, or -1. */
    private static int label(@Nullable String text) {
        return text != null && WHOLE.matcher(text).matches() ? RouterIds.asLabel(Integer.parseInt(text)) : -1;
    }
}
