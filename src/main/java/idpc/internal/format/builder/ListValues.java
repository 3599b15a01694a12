package idpc.internal.format.builder;

import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Links;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Spells a link's attribute that has several values so that filters read it as a list. */
public final class ListValues {
    /** The attributes that give a link's ends, id, direction, weight or domain. A link has only one of each. */
    private final Set<String> single = new HashSet<>(List.of(
            "source", "target", "from", "to", "start", "end", "startnode", "endnode", "id", "key", "directed", "type"));

    public ListValues(ReadOptions options) {
        single.addAll(LinkDirections.KEYS);
        single.addAll(DomainChoice.keys(options));
        for (String weight : WeightChoice.keys(options)) {
            single.addAll(List.of(weight, "reverse" + weight, weight + "unit", weight + "units"));
        }
    }

    public boolean mayBeList(String name) {
        return !single.contains(Links.key(name));
    }

    /** The brackets make a list of what might pass for a number or a name. */
    public static String of(Collection<String> entries) {
        return "[" + String.join(", ", entries) + "]";
    }

    /** The text of a link's member in JSON. */
    public String textOf(String name, JsonValue value) {
        return value instanceof JsonValue.Array
                        && value.entries().stream().allMatch(JsonValue.Scalar.class::isInstance)
                        && mayBeList(name)
                ? of(value.entries().stream().map(JsonValue::text).toList())
                : value.text();
    }
}
