package idpc.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One change of a {@link LiveNetwork}: a part, and what happens to it. Immutable: each method gives a new one.
 *
 * <pre>{@code
 * List.of(Change.risk("duct", "Tagus").down(), Change.linksBetween("Paris", "London").set("delay", 9))
 * }</pre>
 */
public final class Change {
    final idpc.internal.live.Change asked;

    private Change(
            @Nullable Object link,
            @Nullable String node,
            @Nullable String domain,
            @Nullable String risk,
            @Nullable String risks) {
        this(new idpc.internal.live.Change(link, null, node, domain, risk, risks, null, null));
    }

    private Change(idpc.internal.live.Change asked) {
        this.asked = asked;
    }

    /**
     * A link by its {@code id} attribute if every link has a different one, and otherwise by its place in the file,
     * from 1.
     */
    public static Change link(String id) {
        return new Change(id, null, null, null, null);
    }

    /** Every link between two nodes, in either direction. */
    public static Change linksBetween(String oneEnd, String otherEnd) {
        return new Change(List.of(oneEnd, otherEnd), null, null, null, null);
    }

    public static Change node(String name) {
        return new Change(null, name, null, null, null);
    }

    public static Change domain(String name) {
        return new Change(null, null, name, null, null);
    }

    /** All the links whose attribute lists this risk. */
    public static Change risk(String attribute, String name) {
        return new Change(null, null, null, name, attribute);
    }

    /** Returns a copy in which the part fails. */
    public Change down() {
        return with(false, asked.set());
    }

    /** Returns a copy in which the part is repaired. */
    public Change up() {
        return with(true, asked.set());
    }

    /** Returns a copy that also sets a link's {@code weight}, or an attribute that is a number. */
    public Change set(String attribute, double value) {
        return setting(attribute, value);
    }

    /**
     * Returns a copy that also sets a link's attribute to a text, a list such as {@code 17;42}, or a number with a
     * unit.
     */
    public Change set(String attribute, String value) {
        return setting(attribute, value);
    }

    private Change setting(String attribute, Object value) {
        Map<String, @Nullable Object> values = asked.set() == null ? new HashMap<>() : new HashMap<>(asked.set());
        values.put(attribute, value);
        return with(asked.up(), values);
    }

    private Change with(@Nullable Boolean up, @Nullable Map<String, @Nullable Object> values) {
        return new Change(new idpc.internal.live.Change(
                asked.link(), null, asked.node(), asked.domain(), asked.risk(), asked.risks(), up, values));
    }
}
