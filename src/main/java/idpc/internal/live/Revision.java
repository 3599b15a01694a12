package idpc.internal.live;

import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.network.Unit;
import idpc.internal.task.ArcValues;
import idpc.internal.task.Exclusions;
import idpc.internal.task.IntSet;
import idpc.internal.task.LinkFilter;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A live network at one moment, without its circuits. It shares with the one before whatever did not change. Immutable.
 */
public final class Revision {
    /**
     * What it began as, and how many requests have changed it since.
     *
     * @param network the id of the stored network
     * @param capacity the link attribute that bounds the bandwidth, if any
     */
    public record Origin(String network, @Nullable String capacity, long revision) {
        /** Declines unless it has this revision. Null stands for any. */
        public void checkRevision(@Nullable Long expected) {
            if (expected != null && expected != revision) {
                throw new Declined(Declined.Kind.STALE, "the revision is " + revision + ", not " + expected);
            }
        }
    }

    /** A revision, and the links whose values were set in it, by the key of the attribute. */
    record Next(Revision revision, Map<String, BitSet> linksOfKey) {}

    /** It has a unit only so that bandwidths with different ones add up. */
    private static final ArcValues.Numeric UNLIMITED =
            new ArcValues.Numeric(arc -> Double.POSITIVE_INFINITY, Unit.known("Mbps"), 0);

    final Topology topology;
    final Set<Outage> outages;
    final BitSet closedArcs = new BitSet();
    final BitSet downNodes = new BitSet();
    final ArcValues.Numeric capacity;
    private final Origin origin;
    private final Network network;

    Revision(Origin origin, Topology topology, Network network, Set<Outage> outages) {
        this.origin = origin;
        this.topology = topology;
        this.network = network;
        this.outages = outages;
        capacity = origin.capacity() == null ? UNLIMITED : new LinkValues(network).capacities(origin.capacity());
        for (Outage outage : outages) {
            outage.nodes(network).forEach(downNodes::set);
            outage.arcs(topology, network).forEach(closedArcs::set);
        }
        downNodes.stream().flatMap(topology::arcsAt).forEach(closedArcs::set);
    }

    /** The next revision, with all the changes. It throws, with its place, at the first that is wrong. */
    Next after(List<@Nullable Change> changes) {
        Set<Outage> down = new LinkedHashSet<>(outages);
        LinkEdits edits = new LinkEdits(topology, network);
        for (int place = 0; place < changes.size(); place++) {
            try {
                apply(changes.get(place), down, edits);
            } catch (InputException e) {
                throw e.in("changes[" + place + "]");
            }
        }
        return new Next(
                new Revision(
                        new Origin(origin.network(), origin.capacity(), number() + 1), topology, edits.network(), down),
                edits.linksOfKey());
    }

    private void apply(@Nullable Change change, Set<Outage> down, LinkEdits edits) {
        if (change == null) {
            throw new InputException("a change must be a JSON object");
        }
        change.check();
        if (change.up() != null) {
            Outage.namedBy(change, topology, network, down).forEach(change.up() ? down::remove : down::add);
        }
        Map<String, @Nullable Object> values = change.set();
        if (values != null) {
            Arrays.stream(topology.linksOf(change)).forEach(link -> edits.set(link, values));
        }
    }

    /** The next revision, on another stored network. Parts that are down stay so, but all values are the new file's. */
    Revision withTopology(String id, @Nullable String capacityName, Network stored) {
        Topology next = new Topology(stored);
        Set<Outage> down = outages.stream()
                .flatMap(outage -> outage.in(next, topology).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return new Revision(new Origin(id, capacityName, number() + 1), next, stored, down);
    }

    public Origin origin() {
        return origin;
    }

    public long number() {
        return origin.revision();
    }

    /** The network with today's values. It still has the parts that are down. */
    public Network network() {
        return network;
    }

    public boolean isDown(int arc) {
        return closedArcs.get(arc);
    }

    /** A question that keeps off whatever is down. It takes no account of bookings. */
    public Task resolve(TaskSpec spec) {
        return restrict(Task.resolve(spec, network));
    }

    Task restrict(Task task) {
        return outages.isEmpty() ? task : restrict(task, arc -> !closedArcs.get(arc), "links that are up");
    }

    /** The task on the open arcs alone. None of those may be down. */
    Task restrict(Task task, IntPredicate isOpen, String name) {
        IntSet endsDown = hasEndDown(task.source(), task.target())
                ? IntSet.of(IntStream.of(task.source(), task.target()).filter(downNodes::get))
                : IntSet.EMPTY;
        return task.within(
                new Exclusions(endsDown, IntSet.EMPTY, IntSet.EMPTY, List.of(LinkFilter.named(name, isOpen))));
    }

    boolean hasEndDown(int source, int target) {
        return downNodes.get(source) || downNodes.get(target);
    }
}
