package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The bundles that need a search, in passes, and in each pass the oldest first. What a request wakes joins the next
 * pass that has not begun, so a burst is handled as one, and a flapping link cannot keep the youngest from their turn.
 * What another bundle's move wakes joins that one's pass.
 */
final class Agenda {
    private record Waiter(long pass, Runnable done) {}

    private static final Comparator<Bundle> IN_TURN =
            Comparator.comparingLong((Bundle bundle) -> bundle.pass).thenComparingLong(Bundle::age);

    private final NavigableSet<Bundle> waiting = new TreeSet<>(IN_TURN);
    private final NavigableSet<Bundle> underWay = new TreeSet<>(IN_TURN);
    private final Queue<Waiter> waiters = new ArrayDeque<>();
    private long nextPass;

    long nextPass() {
        return nextPass;
    }

    /** A bundle that is under way stays so. Whoever finishes its search must see whether it needs another. */
    void add(Bundle bundle, long pass) {
        if (pass < bundle.pass && !isUnderWay(bundle)) {
            remove(bundle);
            bundle.pass = pass;
            waiting.add(bundle);
        }
    }

    private boolean isUnderWay(Bundle bundle) {
        return bundle.pass != Bundle.NO_PASS && underWay.contains(bundle);
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    boolean isEmpty() {
        return waiting.isEmpty() && underWay.isEmpty();
    }

    Bundle begin() {
        Bundle bundle = requireNonNull(waiting.pollFirst());
        nextPass = Math.max(nextPass, bundle.pass + 1);
        underWay.add(bundle);
        return bundle;
    }

    void remove(Bundle bundle) {
        if (bundle.pass != Bundle.NO_PASS) {
            waiting.remove(bundle);
            underWay.remove(bundle);
            bundle.pass = Bundle.NO_PASS;
        }
    }

    Stream<Bundle> all() {
        return Stream.concat(underWay.stream(), waiting.stream());
    }

    /** Runs something once all that the requests so far have woken is done, whatever later ones wake. */
    void whenDone(Runnable done) {
        waiters.add(new Waiter(nextPass, done));
    }

    void tellWaiters() {
        long lowest = Math.min(
                waiting.isEmpty() ? Bundle.NO_PASS : waiting.first().pass,
                underWay.isEmpty() ? Bundle.NO_PASS : underWay.first().pass);
        while (!waiters.isEmpty() && waiters.element().pass() < lowest) {
            waiters.remove().done().run();
        }
    }
}
