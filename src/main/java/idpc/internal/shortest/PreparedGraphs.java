package idpc.internal.shortest;

import com.github.benmanes.caffeine.cache.Cache;
import idpc.internal.budget.SizedCaches;
import idpc.internal.network.Graph;
import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The preparations of all graphs in use, under a memory bound. One that was evicted, or that the collector took from a full heap, is
 * made again when it pays again. One whose graph is gone goes with it. A network has a graph for each metric. Thread-safe.
 */
public final class PreparedGraphs {
    private final long mostBytes;
    private final Consumer<PreparedGraph.Preparation> background;
    private final Cache<Graph, PreparedGraph> prepared;

    /** The background must advance each preparation that it is given until that ends. No question waits for it. */
    public PreparedGraphs(long mostBytes, Consumer<PreparedGraph.Preparation> background) {
        this.mostBytes = mostBytes;
        this.background = background;
        this.prepared = SizedCaches.<Graph, PreparedGraph>holding(mostBytes, PreparedGraph::bytes)
                .weakKeys()
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    public PreparedGraph of(Graph graph) {
        return prepared.get(graph, absent -> {
            WeakReference<Graph> key = new WeakReference<>(graph);
            return new PreparedGraph(mostBytes, grown -> weighAgain(key.get(), grown));
        });
    }

    private void weighAgain(@Nullable Graph graph, PreparedGraph grown) {
        if (graph != null) {
            prepared.put(graph, grown);
        }
    }

    /** Notes how many nodes a question settled, and starts the graph's next preparation if that would now pay. */
    public void noteQuestion(Graph graph, PreparedGraph parts, int nodesSettled, int questionsWaiting) {
        if (parts.wouldPay(graph, nodesSettled, questionsWaiting)) {
            prepareNext(graph);
        }
    }

    /** Starts the graph's next preparation, whether or not it pays. False if there is none to start. */
    public boolean prepareNext(Graph graph) {
        PreparedGraph.Preparation preparation = of(graph).nextPreparation(graph);
        if (preparation != null) {
            background.accept(preparation);
        }
        return preparation != null;
    }
}
