package idpc.api;

import idpc.internal.format.output.DiversityText;

/**
 * One thing that two routes share, under {@link Query#leastOverlap}. Immutable.
 *
 * <pre>{@code
 * answer.shared().stream().filter(Shared::isUnavoidable).forEach(System.out::println);
 * }</pre>
 */
public final class Shared {
    public enum Kind {
        LINK,
        NODE,
        DOMAIN,
        RISK
    }

    private final idpc.internal.result.Shared shared;

    Shared(idpc.internal.result.Shared shared) {
        this.shared = shared;
    }

    public Kind kind() {
        if (shared.link() != null) {
            return Kind.LINK;
        }
        return shared.node() != null ? Kind.NODE : shared.domain() != null ? Kind.DOMAIN : Kind.RISK;
    }

    /** A node's, a domain's or a risk's id, or a link's place among the file's links, from 1. */
    public String part() {
        return toString().split(" ", 2)[1];
    }

    /** Whether it is proved that every route uses it. */
    public boolean isUnavoidable() {
        return shared.unavoidable();
    }

    @Override
    public String toString() {
        return DiversityText.name(shared);
    }
}
