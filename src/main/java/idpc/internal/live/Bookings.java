package idpc.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Who is on each arc with how much bandwidth, and who waits for it to open. */
final class Bookings {
    /** Sums of fractional bandwidths are rounded, so that 0.1 and 0.2 must be let into 0.3. */
    private static final double ROUNDING = 1e-12;

    private final double[] loads;
    private final ArcLists riders;
    private final ArcLists waiters;
    private final Set<Bundle> waitingForAnyArc = new LinkedHashSet<>();
    private long bytes;
    private int circuitsUp;

    Bookings(int arcCount) {
        loads = new double[arcCount];
        riders = new ArcLists(arcCount, booking -> booking.sharesRoutesWith(booking.bundle.booking));
        waiters = new ArcLists(arcCount, booking -> booking.equals(booking.bundle.booking));
        bytes = 24L * arcCount;
    }

    /** Replaces its bundle's booking, and returns the arcs that then carry less. */
    int[] book(Booking next) {
        Bundle bundle = next.bundle;
        Booking old = bundle.booking;
        bundle.booking = next;
        bytes += next.bytes() - old.bytes();
        replaceBlockers(old, next);
        if (next.sharesRoutesWith(old)) {
            return new int[0];
        }
        riders.drop(old.arcs());
        count(old, -1);
        riders.add(next.arcs(), next);
        count(next, 1);
        return bundle.needsRoom()
                ? Arrays.stream(old.arcs())
                        .filter(arc -> next.needOn(arc) < old.needOn(arc))
                        .toArray()
                : new int[0];
    }

    private void replaceBlockers(Booking old, Booking next) {
        int[] blockers = old.proof.blockers();
        if (blockers == null) {
            waitingForAnyArc.remove(old.bundle);
        } else {
            waiters.drop(blockers);
        }
        blockers = next.proof.blockers();
        if (blockers == null) {
            waitingForAnyArc.add(next.bundle);
        } else {
            waiters.add(blockers, next);
        }
    }

    /** Takes a bundle's routes and proof away, and returns the arcs that then carry less. */
    int[] release(Bundle bundle) {
        return book(Booking.none(bundle, Proof.NONE));
    }

    private void count(Booking booking, int sign) {
        circuitsUp += booking.isUp() ? sign * booking.bundle.members.size() : 0;
        if (booking.bundle.needsRoom()) {
            for (int arc : booking.arcs()) {
                loads[arc] = riders.isEmpty(arc) ? 0 : loads[arc] + sign * booking.needOn(arc);
            }
        }
    }

    /** Whether an arc is up, and has room for so much once a bundle has given up what it books there. */
    boolean isOpen(int arc, double need, Bundle bundle, Revision revision) {
        return !revision.closedArcs.get(arc)
                && (need == 0
                        || fits(loads[arc] + need, arc, revision)
                        || fits(loads[arc] - bundle.booking.needOn(arc) + need, arc, revision));
    }

    /** All the arcs that are not {@linkplain #isOpen open}. */
    BitSet closedTo(double need, Bundle bundle, Revision revision) {
        BitSet closed = new BitSet();
        for (int arc = 0; arc < loads.length; arc++) {
            if (!isOpen(arc, need, bundle, revision)) {
                closed.set(arc);
            }
        }
        return closed;
    }

    boolean isOpenToSomeMember(int arc, Bundle bundle, Revision revision) {
        for (double need : bundle.needs) {
            if (isOpen(arc, need, bundle, revision)) {
                return true;
            }
        }
        return false;
    }

    /** A link without a capacity has NaN, and so no room. */
    static boolean fits(double load, int arc, Revision revision) {
        return load <= revision.capacity.ofArc().applyAsDouble(arc) * (1 + ROUNDING);
    }

    boolean hasRoomFor(Booking booking, Revision revision) {
        return Arrays.stream(
                        booking.booked().stream().flatMapToInt(Arrays::stream).toArray())
                .allMatch(arc -> isOpen(arc, booking.needOn(arc), booking.bundle, revision));
    }

    List<Bundle> on(int arc) {
        return riders.on(arc).stream().map(booking -> booking.bundle).toList();
    }

    /** Those that must leave an arc so that the rest fit. Pinned ones stay, and then the oldest. */
    List<Bundle> surplusOn(int arc, Revision revision) {
        List<Bundle> surplus = new ArrayList<>();
        if (loads[arc] > 0 && !fits(loads[arc], arc, revision)) {
            double kept = 0;
            for (Bundle bundle : on(arc).stream()
                    .sorted(Comparator.comparing((Bundle own) -> !own.isPinned())
                            .thenComparingLong(Bundle::age))
                    .toList()) {
                double need = bundle.booking.needOn(arc);
                if (need == 0 || bundle.isPinned() || fits(kept + need, arc, revision)) {
                    kept += need;
                } else {
                    surplus.add(bundle);
                }
            }
        }
        return surplus;
    }

    /** Those whose search this arc stopped, and to whom it is open now. */
    List<Bundle> admittedBy(int arc, Revision revision) {
        List<Bundle> admitted = new ArrayList<>(waitingForAnyArc);
        waiters.on(arc).forEach(booking -> admitted.add(booking.bundle));
        admitted.removeIf(bundle -> !isOpenToSomeMember(arc, bundle, revision));
        return admitted;
    }

    double load(int arc) {
        return loads[arc];
    }

    boolean isUnused(int arc) {
        return riders.isEmpty(arc);
    }

    int circuitsUp() {
        return circuitsUp;
    }

    long bytes() {
        return bytes;
    }
}
