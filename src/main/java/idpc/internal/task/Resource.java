package idpc.internal.task;

import com.fasterxml.jackson.annotation.JsonIgnore;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Something that a route uses, and that routes which keep apart may not share.
 *
 * @param number a link's is its {@link Links#physical} one, and a risk's is its entry in the {@link Risks}
 */
public record Resource(Kind kind, int number) {
    public enum Kind {
        LINK,
        NODE,
        DOMAIN,
        RISK
    }

    public static Resource linkOf(Network network, int arc) {
        return new Resource(Kind.LINK, network.links().physical(network.links().of(arc)));
    }

    public static Resource node(int node) {
        return new Resource(Kind.NODE, node);
    }

    public static Resource domain(int domain) {
        return new Resource(Kind.DOMAIN, domain);
    }

    public static Resource risk(int risk) {
        return new Resource(Kind.RISK, risk);
    }

    /** Whether a route can take it only once, with one arc, so that a search can be charged for it exactly. */
    @JsonIgnore
    public boolean isOnOneArc() {
        return kind == Kind.LINK || kind == Kind.NODE;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // An enum's own hash differs between runs, and would change the order of sets.
    public int hashCode() {
        return 4 * number + kind.ordinal();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Resource resource && kind == resource.kind && number == resource.number;
    }
}
