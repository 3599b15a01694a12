package idpc.internal.exact;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import org.jspecify.annotations.Nullable;

/**
 * Label setting that drops nothing, from both ends. One end is often far easier than the other, so a short search from
 * the source comes first, and then a longer one from the target. If neither finishes, the second's {@link Perimeter}
 * guides a last one from the source. One thread at a time may use it.
 */
final class TwoEndedSearch {
    /** For the search from the target. The bound gains about as much from each doubling of any search's labels. */
    static final int USUAL_LABELS = 600_000;

    private enum Round {
        SCOUTING,
        BACKWARD,
        GUIDED
    }

    private final PricedGraph forward;
    private final int backwardLabels;
    private final MemoryBudget memory;
    private Round round = Round.SCOUTING;
    private PricedGraph searched;
    private LabelSetting labels;
    private @Nullable Perimeter perimeter;
    private double bound;
    private double bestCost = Double.POSITIVE_INFINITY;
    private int @Nullable [] path;

    TwoEndedSearch(PricedGraph forward, int backwardLabels, MemoryBudget memory) {
        this.forward = forward;
        this.backwardLabels = backwardLabels;
        this.memory = memory;
        searched = forward;
        labels = new LabelSetting(forward, LabelSetting.UNLIMITED, backwardLabels, memory);
    }

    /** Searches until the slice is over, the proof is complete or the memory is full. */
    LabelSetting.State advance(TimeSlice slice, double incumbent) {
        if (perimeter != null) {
            Perimeter.Guide guide = perimeter.advance(slice);
            if (guide != null) {
                perimeter = null;
                begin(Round.GUIDED, guide.priced(), LabelSetting.UNLIMITED);
                labels.track(guide.tracked());
            }
            return LabelSetting.State.PAUSED;
        }
        bestCost = Math.min(bestCost, incumbent);
        LabelSetting.State state = labels.advance(slice, bestCost);
        bound = Math.max(bound, labels.bound());
        if (labels.bestCost() < bestCost) {
            bestCost = labels.bestCost();
            int[] found = requireNonNull(labels.path());
            path = round == Round.BACKWARD ? searched.pruned.outerPath(found) : found;
        }
        if (state == LabelSetting.State.PAUSED && round == Round.SCOUTING && !isPromising()) {
            labels.close();
        } else if (state != LabelSetting.State.FULL || round == Round.GUIDED) {
            return state;
        }
        if (round == Round.SCOUTING) {
            begin(Round.BACKWARD, forward.reversed(), backwardLabels);
        } else {
            perimeter = new Perimeter(forward, searched, labels);
        }
        return LabelSetting.State.PAUSED;
    }

    /** Whether the search from the source has hardly begun, or has closed half of the gap. */
    private boolean isPromising() {
        return labels.labelCount() < backwardLabels / 4 || bound >= (forward.bound + bestCost) / 2;
    }

    private void begin(Round next, PricedGraph graph, int mostLabels) {
        round = next;
        searched = graph;
        labels = new LabelSetting(graph, LabelSetting.UNLIMITED, mostLabels, memory);
    }

    /** No legal path costs less than this. Infinity proves that there is none. */
    double bound() {
        return bound;
    }

    /** The best path since the last call that was cheaper than every incumbent, in the forward graph's nodes. */
    int @Nullable [] takePath() {
        int[] found = path;
        path = null;
        return found;
    }

    /** How much memory it held when it ended. */
    long bytesHeld() {
        return labels.bytesHeld();
    }
}
