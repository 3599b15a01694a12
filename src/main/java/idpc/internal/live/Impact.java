package idpc.internal.live;

import idpc.internal.network.Links;
import idpc.internal.task.LinkValues;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Finds the bundles that the step from one revision to the next touches, and puts just those on the agenda. */
record Impact(
        Revision before,
        Revision after,
        List<Change> changes,
        Bookings bookings,
        Rerouter rerouter,
        Collection<Bundle> bundles) {
    /** Afterwards each booked route is legal, and no arc is overbooked. */
    void apply(Map<String, BitSet> linksOfKey, long pass) {
        BitSet flipped = (BitSet) before.closedArcs.clone();
        flipped.xor(after.closedArcs);
        flipped.stream()
                .filter(after.closedArcs::get)
                .forEach(arc -> bookings.on(arc).forEach(bundle -> rerouter.recheck(bundle, reason(arc, " failed"))));
        if (!before.downNodes.equals(after.downNodes)) {
            bundles.stream()
                    .filter(bundle -> bundle.ends().stream()
                            .anyMatch(ends -> before.hasEndDown(ends.source(), ends.target())
                                    != after.hasEndDown(ends.source(), ends.target())))
                    .forEach(bundle -> rerouter.recheck(
                            bundle,
                            changes.size() == 1 ? changes.get(0).describe() : "one of its ends failed or returned"));
        }
        linksOfKey.forEach((key, links) -> applyValues(
                key.startsWith(Links.REVERSE) ? List.of(key, key.substring(Links.REVERSE.length())) : List.of(key),
                links.stream().flatMap(after.topology::arcsOf).toArray(),
                pass));
        flipped.stream()
                .filter(before.closedArcs::get)
                .forEach(arc -> rerouter.offer(new int[] {arc}, pass, reason(arc, " returned")));
    }

    private void applyValues(List<String> keys, int[] arcs, long pass) {
        for (int arc : arcs) {
            double gain = after.capacity.ofArc().applyAsDouble(arc)
                    - before.capacity.ofArc().applyAsDouble(arc);
            if (gain != 0) {
                bookings.surplusOn(arc, after).forEach(bundle -> rerouter.evict(bundle, reason(arc, " changed")));
                rerouter.offer(new int[] {arc}, pass, reason(arc, " changed"));
            }
            bookings.on(arc).stream()
                    .filter(bundle -> keys.contains(bundle.objective) || !Collections.disjoint(keys, bundle.tested))
                    .forEach(bundle -> rerouter.recheck(bundle, reason(arc, " changed")));
        }
        if (arcs.length > 0) {
            keys.forEach(key -> wakeOthers(key, arcs));
        }
    }

    /** A bundle that is not on these arcs may gain if one has become cheaper, or may now pass its tests. */
    private void wakeOthers(String key, int[] arcs) {
        String reason = arcs.length <= 2 || changes.size() == 1 ? reason(arcs[0], " changed") : "links changed";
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

    private String reason(int arc, String what) {
        return changes.size() == 1
                ? changes.get(0).describe()
                : "link " + after.topology.idOf(after.topology.linkOf(arc)) + what;
    }
}
