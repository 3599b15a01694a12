package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.task.Route;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What of a live network is not on disk yet, as JSON under keys. Each key holds the newest state of one thing, so what
 * is stored stays bounded however often things change. The keys and their JSON are a stored format.
 */
public final class Journal {
    /** How many moves the history keeps. */
    public static final int MOST_MOVES = 1000;

    /** The key of the entry that {@link #originOf} needs. */
    public static final String ORIGIN = "origin";

    private static final String OUTAGE = "outage/";
    private static final String VALUE = "value/";
    private static final String CIRCUIT = "circuit/";
    private static final String MOVE = "move/";

    /**
     * What must be written, all or none.
     *
     * @param dropped beginnings of keys, whose entries are deleted first
     * @param entries JSON by key; null deletes
     */
    public record Delta(Set<String> dropped, Map<String, @Nullable String> entries) {}

    /** A circuit on disk. A route is its source's id, and its links by their places from 0. */
    record Stored(CircuitSpec spec, long age, @Nullable List<StoredRoute> routes) {}

    record StoredRoute(String source, int[] links) {}

    private Set<String> dropped = new HashSet<>();
    private Map<String, Supplier<@Nullable Object>> pending = new HashMap<>();

    Journal() {}

    /** The origin among a live network's stored entries, which names the network that it needs. */
    public static Revision.Origin originOf(Map<String, String> entries) {
        return Json.read(requireNonNull(entries.get(ORIGIN)), Revision.Origin.class);
    }

    /** For a revision that takes nothing over from the one before. */
    void noteTopology(Revision revision) {
        dropped.addAll(List.of(OUTAGE, VALUE));
        pending.keySet().removeIf(key -> key.startsWith(OUTAGE) || key.startsWith(VALUE));
        pending.put(ORIGIN, revision::origin);
        revision.outages.forEach(outage -> pending.put(OUTAGE + outage.key(), () -> outage));
    }

    void noteChanges(Revision before, Revision.Next next) {
        Revision after = next.revision();
        Revision.Origin origin = after.origin();
        pending.put(ORIGIN, () -> origin);
        before.outages.stream()
                .filter(outage -> !after.outages.contains(outage))
                .forEach(outage -> pending.put(OUTAGE + outage.key(), () -> null));
        after.outages.stream()
                .filter(outage -> !before.outages.contains(outage))
                .forEach(outage -> pending.put(OUTAGE + outage.key(), () -> outage));
        next.linksOfKey()
                .forEach((key, links) -> links.stream().forEach(link -> {
                    Change value = LinkEdits.asChange(after.topology, after.network(), key, link);
                    pending.put(VALUE + link + " " + key, () -> value);
                }));
    }

    void noteCircuit(Member member, Topology topology) {
        pending.put(
                CIRCUIT + member.spec.id(),
                () -> new Stored(
                        member.spec,
                        member.age,
                        member.announced == null
                                ? null
                                : member.announced.stream()
                                        .map(arcs -> new StoredRoute(
                                                arcs.length == 0
                                                        ? ""
                                                        : topology.network
                                                                .nodes()
                                                                .id(topology.tail(arcs[0])),
                                                Arrays.stream(arcs)
                                                        .map(topology::linkOf)
                                                        .toArray()))
                                        .toList()));
    }

    void noteRemoval(String id) {
        pending.put(CIRCUIT + id, () -> null);
    }

    void noteMove(LiveEvent.Moved move) {
        pending.put(MOVE + move.number() % MOST_MOVES, () -> move);
    }

    boolean isEmpty() {
        return pending.isEmpty();
    }

    Delta take() {
        Map<String, @Nullable String> entries = new HashMap<>();
        pending.forEach((key, state) -> {
            Object value = state.get();
            entries.put(key, value == null ? null : Json.write(value));
        });
        Delta delta = new Delta(dropped, entries);
        dropped = new HashSet<>();
        pending = new HashMap<>();
        return delta;
    }

    private static <T> Stream<T> read(Map<String, String> entries, String kind, Class<T> type) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(kind))
                .map(entry -> Json.read(entry.getValue(), type));
    }

    static Revision revisionOf(Map<String, String> entries, Network stored) {
        Topology topology = new Topology(stored);
        LinkEdits edits = new LinkEdits(topology, stored);
        read(entries, VALUE, Change.class)
                .forEach(value -> edits.set(topology.linksOf(value)[0], requireNonNull(value.set())));
        return new Revision(
                originOf(entries),
                topology,
                edits.network(),
                read(entries, OUTAGE, Outage.class).collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /** Oldest first. */
    static List<Member> membersOf(Map<String, String> entries, Network network) {
        return read(entries, CIRCUIT, Stored.class)
                .sorted(Comparator.comparingLong(Stored::age))
                .map(circuit -> new Member(
                        circuit.spec(),
                        circuit.age(),
                        circuit.routes() == null
                                ? null
                                : circuit.routes().stream()
                                        .map(route -> Route.ofLinks(
                                                        network, network.nodes().indexOf(route.source()), route.links())
                                                .arcs())
                                        .toList()))
                .toList();
    }

    /** Oldest first. */
    static List<LiveEvent.Moved> movesOf(Map<String, String> entries) {
        return read(entries, MOVE, LiveEvent.Moved.class)
                .sorted(Comparator.comparingLong(LiveEvent.Moved::number))
                .toList();
    }
}
