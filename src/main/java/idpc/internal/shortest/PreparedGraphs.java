package idpc.internal.shortest;

import com.github.benmanes.caffeine.cache.Caffeine;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryCache;
import idpc.internal.network.Graph;
import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The preparations of all graphs in use; a network has a graph for each metric. A preparation that was evicted is made
 * again when it pays again, and one whose graph is gone is dropped. Thread-safe.
 */
public final class PreparedGraphs {
    private final long mostBytes;
    private final Consumer<PreparedGraph.Preparation> background;
    private final MemoryCache<Graph, PreparedGraph> prepared;

    /** The background must advance each preparation that it is given until that ends. No question waits for it. */
    public PreparedGraphs(MemoryBudget memory, Consumer<PreparedGraph.Preparation> background) {
        this.mostBytes = memory.ceiling();
        this.background = background;
        this.prepared = new MemoryCache<>(memory, Caffeine.newBuilder().weakKeys(), PreparedGraph::bytes);
    }

    public PreparedGraph of(Graph graph) {
        PreparedGraph known = prepared.get(graph);
        return known != null ? known : begin(graph);
    }

    private synchronized PreparedGraph begin(Graph graph) {
        PreparedGraph parts = prepared.get(graph);
        if (parts == null) {
            WeakReference<Graph> key = new WeakReference<>(graph);
            Graph floor = graph.floor();
            parts = new PreparedGraph(
                    mostBytes, grown -> weighAgain(key.get(), grown), floor == null ? null : () -> of(floor));
            prepared.put(graph, parts);
        }
        return parts;
    }

    private void weighAgain(@Nullable Graph graph, PreparedGraph grown) {
        if (graph != null) {
            prepared.put(graph, grown);
        }
    }

    /** Notes how many nodes a question settled, and starts the graph's next preparation if that would now pay. */
    public void noteQuestion(Graph graph, PreparedGraph parts, int nodesSettled, int questionsWaiting) {
        Graph floor = graph.floor();
        if (floor != null) {
            noteQuestion(floor, of(floor), nodesSettled, questionsWaiting);
            return;
        }
        parts.noteQuestion(nodesSettled);
        if (parts.wouldPay(graph, questionsWaiting)) {
            prepareNext(graph);
        }
    }

    /** Starts the graph's next preparation if that would pay for so many more questions. */
    public void expect(Graph graph, int questions) {
        if (of(graph).wouldPay(graph, questions)) {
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
