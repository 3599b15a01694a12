package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The preparations of one graph that all questions share: the reversed graph, then landmarks, then hub labels or a
 * hierarchy. Each part is immutable, and is built only once enough questions have been asked to repay the work.
 * Thread-safe. This object does not keep its graph alive, so the methods that need the graph take it as an argument.
 */
public final class PreparedGraph {
    /** On larger graphs, hub labels take too long to make, and a hierarchy is tried. */
    private static final int MOST_HUB_LABEL_NODES = 50_000;

    /** The parts that are made ahead of need. */
    private enum Part {
        LANDMARKS(20),
        HUB_LABELS(100),
        HIERARCHY(100),
        NONE(0);

        /** A part is built once the questions are expected to cost as much as this many searches of the whole graph. */
        final int searches;

        Part(int searches) {
            this.searches = searches;
        }
    }

    private final long mostBytes;
    private final Consumer<PreparedGraph> afterGrowing;
    /** Gives the preparation of the graph's {@link Graph#floor}, which then makes the bounds. */
    private final @Nullable Supplier<PreparedGraph> ofFloor;

    private final LongAdder questions = new LongAdder();
    private final LongAdder nodesSettled = new LongAdder();
    private final AtomicBoolean preparing = new AtomicBoolean();
    private volatile Part next = Part.LANDMARKS;
    private volatile @Nullable ReversedGraph reversed;
    private volatile @Nullable Landmarks landmarks;
    private volatile @Nullable HubLabels hubLabels;
    private volatile @Nullable Hierarchy hierarchy;
    private ReversedGraph.@Nullable Builder reversing;

    PreparedGraph(long mostBytes, Consumer<PreparedGraph> afterGrowing, @Nullable Supplier<PreparedGraph> ofFloor) {
        this.ofFloor = ofFloor;
        this.mostBytes = mostBytes;
        this.afterGrowing = afterGrowing;
    }

    /** Returns a prepared graph for a single question, whose answer then does not depend on earlier questions. */
    public static PreparedGraph unshared() {
        return new PreparedGraph(0, grown -> {}, null);
    }

    public @Nullable ReversedGraph reversed() {
        return reversed;
    }

    public @Nullable Landmarks landmarks() {
        return landmarks;
    }

    public @Nullable HubLabels hubLabels() {
        return hubLabels;
    }

    public @Nullable Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Whether {@link #boundsFrom} gives the distances themselves. */
    public boolean hasExactDistances() {
        return hubLabels != null || hierarchy != null;
    }

    /** The best available lower bounds on the distances from a source, valid until the lookup is used again. */
    public Potential boundsFrom(int source, Lookup lookup) {
        if (ofFloor != null) {
            return ofFloor.get().boundsFrom(source, lookup);
        }
        HubLabels hubs = hubLabels;
        Landmarks marks = landmarks;
        Hierarchy contracted = hierarchy;
        if (hubs != null) {
            return hubs.from(source, lookup);
        }
        if (contracted != null) {
            return contracted.from(source, lookup);
        }
        return marks != null ? marks.from(source) : Potential.ZERO;
    }

    /** Returns the reversed graph. If it is unfinished, builds until the slice is over, and may return null. */
    public synchronized @Nullable ReversedGraph reverse(Graph graph, TimeSlice slice) {
        if (reversed == null) {
            // The builder is put back only if it did not throw.
            ReversedGraph.Builder builder = reversing == null ? new ReversedGraph.Builder(graph) : reversing;
            reversing = null;
            reversed = builder.advance(graph, slice);
            reversing = reversed == null ? builder : null;
            afterGrowing.accept(this);
        }
        return reversed;
    }

    /** About how much heap the parts take. */
    public long bytes() {
        ReversedGraph first = reversed;
        Landmarks second = landmarks;
        HubLabels third = hubLabels;
        Hierarchy fourth = hierarchy;
        return (fourth == null ? 0 : fourth.bytes())
                + (first == null ? 0 : first.bytes())
                + (second == null ? 0 : second.bytes())
                + (third == null ? 0 : third.bytes());
    }

    void noteQuestion(int settled) {
        if (next != Part.NONE && !preparing.get()) {
            questions.increment();
            nodesSettled.add(settled);
        }
    }

    /**
     * Whether the next part is worth building, if the questions that are waiting are like those since the last part.
     */
    boolean wouldPay(Graph graph, int waiting) {
        if (next == Part.NONE || preparing.get()) {
            return false;
        }
        double expected = nodesSettled.doubleValue() * (1 + waiting / Math.max(1, questions.doubleValue()));
        return expected > (double) next.searches * graph.nodeCount();
    }

    /** Starts building the next part. Returns null if there is none, or if it is being built already. */
    @Nullable
    Preparation nextPreparation(Graph graph) {
        return next != Part.NONE && preparing.compareAndSet(false, true) ? new Preparation(graph) : null;
    }

    /** Builds one part in slices. Not thread-safe. */
    public final class Preparation {
        private final Graph graph;
        private Predicate<TimeSlice> work = this::begin;

        private Preparation(Graph graph) {
            this.graph = graph;
        }

        /**
         * Builds until the slice is over, and tells whether the work has ended. A part that throws or outgrows its
         * memory is given up.
         */
        public boolean advance(TimeSlice slice) {
            boolean ended = true;
            try {
                ended = work.test(slice);
                return ended;
            } finally {
                if (ended) {
                    Part exact = graph.nodeCount() <= MOST_HUB_LABEL_NODES ? Part.HUB_LABELS : Part.HIERARCHY;
                    next = next == Part.LANDMARKS ? exact : Part.NONE;
                    questions.reset();
                    nodesSettled.reset();
                    afterGrowing.accept(PreparedGraph.this);
                    preparing.set(false);
                }
            }
        }

        private boolean begin(TimeSlice slice) {
            ReversedGraph ready = reverse(graph, slice);
            if (ready != null) {
                boolean symmetric = graph.isSymmetric(ready.graph());
                work = switch (next) {
                    case LANDMARKS -> makeLandmarks(ready.graph(), symmetric);
                    case HUB_LABELS -> makeHubLabels(ready.graph(), symmetric);
                    default -> makeHierarchy(ready, symmetric);
                };
            }
            return false;
        }

        private Predicate<TimeSlice> makeLandmarks(Graph backward, boolean symmetric) {
            long entries = Math.min(Integer.MAX_VALUE - 8, (mostBytes - bytes()) / (symmetric ? 4 : 8));
            int count = (int) Math.min(Landmarks.MOST, entries / graph.nodeCount());
            if (count < 2) {
                return slice -> true;
            }
            Landmarks.Builder builder = new Landmarks.Builder(graph, backward, symmetric, count);
            return slice -> {
                landmarks = builder.advance(slice);
                return landmarks != null;
            };
        }

        /** It takes the place of the landmarks, and their memory. */
        private Predicate<TimeSlice> makeHierarchy(ReversedGraph backward, boolean symmetric) {
            HierarchyBuilder builder =
                    new HierarchyBuilder(graph, backward.graph(), symmetric, mostBytes - backward.bytes());
            return slice -> {
                hierarchy = builder.advance(slice);
                landmarks = hierarchy == null ? landmarks : null;
                return hierarchy != null || builder.hasGivenUp();
            };
        }

        private Predicate<TimeSlice> makeHubLabels(Graph backward, boolean symmetric) {
            HubLabelsBuilder builder = new HubLabelsBuilder(graph, backward, symmetric, mostBytes - bytes());
            return slice -> {
                hubLabels = builder.advance(slice);
                return hubLabels != null || builder.hasGivenUp();
            };
        }
    }
}
