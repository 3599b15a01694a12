package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.network.LinkLists;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a live network that is down.
 *
 * @param number that of the link, the node or the domain. A risk has none, because links may join and leave it.
 * @param name its id
 * @param risks the key of the attribute that lists a risk
 */
record Outage(
        Resource.Kind kind,
        int number,
        String name,
        @Nullable String risks) {
    /** The parts that a change names. A link and its twin are one part. */
    static List<Outage> namedBy(Change change, Topology topology, Network network, Set<Outage> down) {
        if (change.isOfLinks()) {
            return Arrays.stream(topology.linksOf(change))
                    .mapToObj(link -> ofLink(topology, link))
                    .toList();
        }
        if (change.risk() != null) {
            return List.of(ofRisk(change.risk(), change.risks(), network, down));
        }
        return List.of(
                change.node() != null
                        ? of(Resource.Kind.NODE, network, network.nodes().find(change.node(), "node"))
                        : of(
                                Resource.Kind.DOMAIN,
                                network,
                                network.domains().find(requireNonNull(change.domain()), "domain")));
    }

    private static Outage ofLink(Topology topology, int link) {
        int physical = topology.network.links().physical(link);
        return new Outage(Resource.Kind.LINK, physical, topology.idOf(physical), null);
    }

    private static Outage of(Resource.Kind kind, Network network, int number) {
        return new Outage(kind, number, namesOf(kind, network).id(number), null);
    }

    private static Names namesOf(Resource.Kind kind, Network network) {
        return kind == Resource.Kind.NODE ? network.nodes() : network.domains();
    }

    private static Outage ofRisk(String risk, @Nullable String attribute, Network network, Set<Outage> down) {
        Stream<String> keys = attribute != null
                ? Stream.of(new LinkValues(network).key(attribute))
                : network.links().attributes().keySet().stream()
                        .filter(key -> LinkLists.isListKey(key) && !key.startsWith(Links.REVERSE));
        List<Outage> found = keys.flatMap(key -> {
                    LinkLists lists = listsOf(network, key);
                    Stream<Outage> listed = IntStream.of(lists.find(risk))
                            .filter(entry -> entry >= 0)
                            .mapToObj(entry -> new Outage(Resource.Kind.RISK, 0, lists.name(entry), key));
                    // A risk that is down can be repaired even if no link has it any more.
                    return Stream.concat(
                                    down.stream()
                                            .filter(part -> key.equals(part.risks) && part.name.equalsIgnoreCase(risk)),
                                    listed)
                            .limit(1);
                })
                .toList();
        if (found.size() != 1) {
            throw new InputException((found.isEmpty() ? "no link has the risk " : "several attributes have the risk ")
                    + InputException.quote(risk)
                    + (attribute == null ? "; name its attribute in risks" : ""));
        }
        return found.get(0);
    }

    private static LinkLists listsOf(Network network, String key) {
        return new LinkValues(network).risks(key, warning -> {});
    }

    /** This part in a topology that replaces an earlier one, if it is still there. */
    Optional<Outage> in(Topology topology, Topology earlier) {
        Network network = topology.network;
        return switch (kind) {
            case LINK ->
                earlier.arcsOf(number)
                        .map(arc -> topology.arcLike(earlier, arc))
                        .filter(arc -> arc >= 0)
                        .mapToObj(arc -> ofLink(topology, topology.linkOf(arc)))
                        .findFirst();
            case NODE, DOMAIN ->
                Optional.of(namesOf(kind, network).indexOf(name))
                        .filter(found -> found >= 0)
                        .map(found -> of(kind, network, found));
            case RISK ->
                Optional.of(this).filter(risk -> network.links().attributes().containsKey(risks));
        };
    }

    /** The nodes that it takes down. */
    IntStream nodes(Network network) {
        if (kind == Resource.Kind.DOMAIN && network.edgeDomains() == null) {
            return IntStream.range(0, network.graph().nodeCount())
                    .filter(node -> network.graph().domainOf(node) == number);
        }
        return kind == Resource.Kind.NODE ? IntStream.of(number) : IntStream.empty();
    }

    /** The arcs that it closes, besides those at its {@link #nodes}. */
    IntStream arcs(Topology topology, Network network) {
        return switch (kind) {
            case LINK -> IntStream.of(number, network.links().twinOf(number)).flatMap(topology::arcsOf);
            case NODE -> IntStream.empty();
            case DOMAIN ->
                IntStream.range(0, network.edgeDomains() == null ? 0 : topology.arcCount())
                        .filter(arc -> network.domainAfter(arc) == number);
            case RISK -> {
                LinkLists lists = listsOf(network, requireNonNull(risks));
                yield IntStream.of(lists.find(name))
                        .filter(entry -> entry >= 0)
                        .flatMap(lists::linksWith)
                        .flatMap(topology::arcsOf);
            }
        };
    }

    /** The change that would take it down. */
    Change asChange() {
        return new Change(
                kind == Resource.Kind.LINK ? name : null,
                null,
                kind == Resource.Kind.NODE ? name : null,
                kind == Resource.Kind.DOMAIN ? name : null,
                kind == Resource.Kind.RISK ? name : null,
                risks,
                false,
                null);
    }

    /** In words, such as "node Paris". */
    String describe() {
        return kind.name().toLowerCase(Locale.ROOT) + " " + name;
    }

    String key() {
        return kind + " " + risks + " " + name;
    }
}
