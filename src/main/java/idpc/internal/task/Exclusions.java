package idpc.internal.task;

import java.util.List;

/** The parts of a network that a task's routes may not use. A link is by its place in the file. */
public record Exclusions(IntSet nodes, IntSet domains, IntSet links, List<LinkFilter> filters) {
    public static final Exclusions NONE = new Exclusions(IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY, List.of());

    /** Whether they exclude all that the others do. */
    boolean include(Exclusions others) {
        return nodes.containsAll(others.nodes)
                && domains.containsAll(others.domains)
                && links.containsAll(others.links)
                && filters.containsAll(others.filters);
    }

    /** What both exclude. */
    public Exclusions sharedWith(Exclusions others) {
        return new Exclusions(
                nodes.sharedWith(others.nodes),
                domains.sharedWith(others.domains),
                links.sharedWith(others.links),
                filters.stream().filter(others.filters::contains).toList());
    }

    public boolean isEmpty() {
        return nodes.isEmpty() && domains.isEmpty() && links.isEmpty() && filters.isEmpty();
    }
}
