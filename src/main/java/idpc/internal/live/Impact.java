package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Links;
import idpc.internal.network.Network;
import idpc.internal.task.LinkValues;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the bundles that the step from one revision to the next touches, and puts just those on the agenda. */
final class Impact {
    private final Revision before;
    private final Revision after;
    private final Bookings bookings;
    private final Rerouter rerouter;
    private final Collection<Bundle> bundles;
    /** What failed or returned, in words, for each arc and node that it concerns. */
    private final Map<Integer, String> causeOfArc = new HashMap<>();

    private final Map<Integer, String> causeOfNode = new HashMap<>();

    Impact(Revision before, Revision after, Bookings bookings, Rerouter rerouter, Collection<Bundle> bundles) {
        this.before = before;
        this.after = after;
        this.bookings = bookings;
        this.rerouter = rerouter;
        this.bundles = bundles;
        noteCauses(before, after, " returned");
        noteCauses(after, before, " failed");
    }

    private void noteCauses(Revision with, Revision without, String what) {
        for (Outage outage : with.outages) {
            if (!without.outages.contains(outage)) {
                String cause = outage.describe() + what;
                outage.nodes(with.network()).forEach(node -> {
                    causeOfNode.put(node, cause);
                    with.topology.arcsAt(node).forEach(arc -> causeOfArc.put(arc, cause));
                });
                outage.arcs(with.topology, with.network()).forEach(arc -> causeOfArc.put(arc, cause));
            }
        }
    }

    /** Afterwards each booked route is legal, and no arc is overbooked. */
    void apply(Map<String, BitSet> linksOfKey, long pass) {
        // Evictions come first. On an overbooked arc, any later check would throw off whichever circuit it was about.
        linksOfKey.values().stream()
                .flatMapToInt(BitSet::stream)
                .flatMap(after.topology::arcsOf)
                .filter(this::hasOtherCapacity)
                .forEach(
                        arc -> bookings.surplusOn(arc, after).forEach(bundle -> rerouter.evict(bundle, changeOf(arc))));
        BitSet flipped = (BitSet) before.closedArcs.clone();
        flipped.xor(after.closedArcs);
        flipped.stream()
                .filter(after.closedArcs::get)
                .forEach(arc -> bookings.on(arc).forEach(bundle -> rerouter.recheck(bundle, causeOfFlip(arc))));
        if (!causeOfNode.isEmpty()) {
            bundles.forEach(this::recheckItsEnds);
        }
        linksOfKey.forEach((key, links) -> applyValues(
                key.startsWith(Links.REVERSE) ? List.of(key, key.substring(Links.REVERSE.length())) : List.of(key),
                links.stream().flatMap(after.topology::arcsOf).toArray(),
                pass));
        flipped.stream()
                .filter(before.closedArcs::get)
                .forEach(arc -> rerouter.offer(new int[] {arc}, pass, causeOfFlip(arc)));
    }

    private boolean hasOtherCapacity(int arc) {
        return Double.compare(
                        before.capacity.ofArc().applyAsDouble(arc),
                        after.capacity.ofArc().applyAsDouble(arc))
                != 0;
    }

    private void applyValues(List<String> keys, int[] arcs, long pass) {
        for (int arc : arcs) {
            if (hasOtherCapacity(arc)) {
                rerouter.offer(new int[] {arc}, pass, changeOf(arc));
            }
            bookings.on(arc).stream()
                    .filter(bundle -> keys.contains(bundle.objective) || !Collections.disjoint(keys, bundle.tested))
                    .forEach(bundle -> rerouter.recheck(bundle, changeOf(arc)));
        }
        if (arcs.length > 0) {
            keys.forEach(key -> wakeOthers(key, arcs));
        }
    }

    /** A bundle that is not on these arcs may gain if one has become cheaper, or may now pass its tests. */
    private void wakeOthers(String key, int[] arcs) {
        String reason = after.topology.linkOf(arcs[0]) == after.topology.linkOf(arcs[arcs.length - 1])
                ? changeOf(arcs[0])
                : "links changed";
        Detours cheaper = new Detours(
                after,
                Arrays.stream(arcs).filter(arc -> mayHaveFallen(key, arc)).toArray());
        Detours changed = new Detours(after, arcs);
        for (Bundle bundle : bundles) {
            if (key.equals(bundle.risks) || bundle.error != null) {
                rerouter.recheck(bundle, reason);
            } else if (!bundle.isOutdated
                    && (bundle.tested.contains(key)
                            ? changed.mayHelp(bundle)
                            : key.equals(bundle.objective)
                                    && bundle.booking.proof.bound() < Double.POSITIVE_INFINITY
                                    && cheaper.mayHelp(bundle))) {
                rerouter.outdate(bundle, reason);
            }
        }
    }

    /** Only weights are compared, because a direction may take any other value from either of two attributes. */
    private boolean mayHaveFallen(String key, int arc) {
        return !key.equals(LinkValues.WEIGHT)
                || after.network().graph().weight(arc)
                        < before.network().graph().weight(arc);
    }

    /** A route with no hop is on no arc, and a circuit that is down should say which end it waits for. */
    private void recheckItsEnds(Bundle bundle) {
        for (Network.Ends ends : bundle.ends()) {
            if (before.hasEndDown(ends.source(), ends.target()) != after.hasEndDown(ends.source(), ends.target())) {
                rerouter.recheck(
                        bundle,
                        requireNonNull(causeOfNode.getOrDefault(ends.source(), causeOfNode.get(ends.target()))));
            }
        }
    }

    /** An arc also closes or opens when its link joins or leaves a risk that is down. */
    private String causeOfFlip(int arc) {
        return causeOfArc.getOrDefault(arc, changeOf(arc));
    }

    private String changeOf(int arc) {
        return "link " + after.topology.idOf(after.topology.linkOf(arc)) + " changed";
    }
}
