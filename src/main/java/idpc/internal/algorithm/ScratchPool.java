package idpc.internal.algorithm;

import idpc.internal.exact.QueryScratch;
import idpc.internal.network.Network;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Scratch arrays that no question is using, at most one set for each evaluator. They are pooled because a search that
 * pauses takes its scratch along to whichever evaluator resumes it. Thread-safe.
 */
final class ScratchPool {
    private final int most;
    private final Deque<SoftReference<QueryScratch>> idle = new ArrayDeque<>();

    ScratchPool(int most) {
        this.most = most;
    }

    QueryScratch take(Network network) {
        QueryScratch scratch = poll();
        return scratch != null && scratch.fits(network) ? scratch : new QueryScratch(network);
    }

    private synchronized @Nullable QueryScratch poll() {
        return idle.isEmpty() ? null : idle.pop().get();
    }

    synchronized void giveBack(QueryScratch scratch) {
        if (idle.size() < most) {
            scratch.trim();
            idle.push(new SoftReference<>(scratch));
        }
    }
}
