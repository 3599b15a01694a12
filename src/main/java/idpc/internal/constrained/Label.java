package idpc.internal.constrained;

import org.jspecify.annotations.Nullable;

/** A path from the source, with all that decides how it can go on. */
final class Label {
    static final int BYTES = 160;

    final @Nullable Label parent;
    final int arc;
    final int node;
    final int domain;
    /** The last label of the path in another domain. */
    final @Nullable Label beforeCrossing;

    int stage;
    int progress;
    /** What it remembers, as a set of the {@link DomainMemories}. */
    int set;

    double cost;
    /** Its weight, which decides between paths through equally many domains. */
    double weight;
    /** Its total of each limited metric. */
    double[] totals = {};
    /** Its cost plus the least that the rest costs, as far as that was known when it was queued. */
    double bound;

    boolean dominated;
    /** The next label with the same node and stage. */
    @Nullable
    Label next;

    Label(@Nullable Label parent, int arc, int node, int domain) {
        this.parent = parent;
        this.arc = arc;
        this.node = node;
        this.domain = domain;
        this.beforeCrossing = parent != null && parent.domain == domain ? parent.beforeCrossing : parent;
    }

    /** Whether its path has left the domain, remembered or not. */
    boolean hasLeft(int someDomain) {
        for (Label at = beforeCrossing; at != null; at = at.beforeCrossing) {
            if (at.domain == someDomain) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether its path has been at the node, remembered or not. Where nodes carry the domains, only its present domain
     * need be looked at.
     */
    boolean hasVisited(int someNode, boolean inThisDomain) {
        for (Label at = this; at != null && (!inThisDomain || at.domain == domain); at = at.parent) {
            if (at.node == someNode) {
                return true;
            }
        }
        return false;
    }

    int[] arcs() {
        int hops = 0;
        for (Label at = parent; at != null; at = at.parent) {
            hops++;
        }
        int[] arcs = new int[hops];
        for (Label at = this; at.parent != null; at = at.parent) {
            arcs[--hops] = at.arc;
        }
        return arcs;
    }
}
