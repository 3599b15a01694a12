package idpc.internal.task;

import idpc.internal.network.Network;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a task's routes must not share, and with whom. Two routes may always share a node that is an end of both, and a
 * domain in which both have an end.
 *
 * @param leastOverlap whether they may share things after all, as few as possible
 */
public record Diversity(
        TaskSpec.Disjoint disjoint, @Nullable Risks risks, boolean leastOverlap, Others others) {
    /** The routes that are kept apart. */
    public sealed interface Others {}

    /** Two routes of one task. */
    public record Pair() implements Others {}

    /** One route for each of some tasks. */
    public record Group(List<Task> members) implements Others {}

    /**
     * One route, and another that exists already.
     *
     * @param barred what the other uses, less the ends that the two may share
     */
    public record Given(Set<Resource> barred) implements Others {}

    /** Whether the task's exclusions say it all. */
    boolean onlyExcludes() {
        return others instanceof Given && !leastOverlap;
    }

    /** Whether each pair that it allows is one that the other allows. Nothing is known of any other kind. */
    boolean includes(Diversity other) {
        return others instanceof Pair
                && other.others instanceof Pair
                && !leastOverlap
                && !other.leastOverlap
                && disjoint.kinds().containsAll(other.disjoint.kinds())
                && (other.risks == null || other.risks.equals(risks));
    }

    public boolean counts(Resource.Kind kind) {
        return kind == Resource.Kind.RISK ? risks != null : disjoint.kinds().contains(kind);
    }

    /** All that a route uses when it takes an arc, and that counts. */
    public void forEachOfArc(Network network, int tail, int arc, Consumer<Resource> action) {
        if (counts(Resource.Kind.NODE)) {
            action.accept(Resource.node(tail));
        }
        if (counts(Resource.Kind.DOMAIN)) {
            action.accept(Resource.domain(
                    network.edgeDomains() == null ? network.graph().domainOf(tail) : network.domainAfter(arc)));
            action.accept(Resource.domain(network.domainAfter(arc)));
        }
        action.accept(Resource.linkOf(network, arc));
        if (risks != null) {
            risks.of(network.links().of(arc)).forEach(risk -> action.accept(Resource.risk(risk)));
        }
        if (counts(Resource.Kind.NODE)) {
            action.accept(Resource.node(network.graph().head(arc)));
        }
    }

    /** What a route uses and what counts, its ends included, in the order in which it meets them. */
    public Set<Resource> usedBy(Route route) {
        Set<Resource> used = ofEnds(route.network(), route.node(0), route.node(0));
        for (int hop = 0; hop < route.hops(); hop++) {
            forEachOfArc(route.network(), route.node(hop), route.arc(hop), used::add);
        }
        return used;
    }

    /** What counts of two ends: the nodes, and their domains where nodes carry those. */
    public Set<Resource> ofEnds(Network network, int source, int target) {
        Set<Resource> ends = new LinkedHashSet<>();
        for (int end : new int[] {source, target}) {
            if (counts(Resource.Kind.NODE)) {
                ends.add(Resource.node(end));
            }
            if (counts(Resource.Kind.DOMAIN) && network.edgeDomains() == null) {
                ends.add(Resource.domain(network.graph().domainOf(end)));
            }
        }
        return ends;
    }

    /** What an answer of two routes shares, or one route with the given one, in the order of the first. */
    public List<Resource> sharedBy(List<Route> answer) {
        Route first = answer.get(0);
        Set<Resource> shared = usedBy(first);
        if (others instanceof Given given) {
            shared.retainAll(given.barred());
        } else {
            Route second = answer.get(1);
            Set<Resource> endsOfBoth = ofEnds(first.network(), first.node(0), first.node(first.hops()));
            endsOfBoth.retainAll(ofEnds(second.network(), second.node(0), second.node(second.hops())));
            shared.retainAll(usedBy(second));
            shared.removeAll(endsOfBoth);
        }
        return List.copyOf(shared);
    }
}
