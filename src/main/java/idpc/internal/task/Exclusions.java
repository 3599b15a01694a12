package idpc.internal.task;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Network;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    /** These exclusions, and all of some resources. */
    Exclusions and(Collection<Resource> more, Network network, @Nullable Risks risks) {
        Function<Resource.Kind, IntStream> of = kind ->
                more.stream().filter(resource -> resource.kind() == kind).mapToInt(Resource::number);
        IntStream ofLinks = of.apply(Resource.Kind.LINK)
                .flatMap(link -> IntStream.of(link, network.links().twinOf(link)));
        IntStream ofRisks = of.apply(Resource.Kind.RISK)
                .flatMap(risk -> requireNonNull(risks).lists().linksWith(risk));
        return new Exclusions(
                nodes.with(of.apply(Resource.Kind.NODE)),
                domains.with(of.apply(Resource.Kind.DOMAIN)),
                links.with(IntStream.concat(ofLinks, ofRisks)),
                filters);
    }

    /** What either excludes. */
    Exclusions and(Exclusions more) {
        return isEmpty()
                ? more
                : new Exclusions(
                        nodes.with(more.nodes.stream()),
                        domains.with(more.domains.stream()),
                        links.with(more.links.stream()),
                        Stream.concat(filters.stream(), more.filters.stream()).toList());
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
