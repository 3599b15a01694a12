package idpc.internal.exact;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Route;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a plain task that its first search left open through the stages of a proof. One thread at a time may use it.
 *
 * <ol>
 *   <li>A first search that was merely cut short runs again, with no limit on its labels.
 *   <li>The graph is narrowed to the nodes that a cheaper route could visit, and pruned.
 *   <li>Subgradient steps look for Lagrangian prices.
 *   <li>Ever wider label searches look for a route to prune by.
 *   <li>A {@link TwoEndedSearch} drops nothing.
 * </ol>
 */
public final class Prover implements Proof {
    /** What it holds besides labels, in sizes of the graph that it prunes. */
    public static final int BYTES_PER_GRAPH_BYTE = 6;

    /** Narrow searches widen until they may make this many labels, or twenty times as many while there is no path. */
    private static final long NARROW_LABELS = 100_000;

    /**
     * How much of the graph it keeps, and the memory that goes with that.
     *
     * @param reach it keeps the nodes that a path can visit within this many times the best known cost
     * @param reservedGraphBytes the size of graph that the owner has reserved for. The prover reserves any more.
     * @param bytesPerGraphByte how many times its own size a graph needs
     */
    public record Room(double reach, long reservedGraphBytes, int bytesPerGraphByte) {
        public static final double WHOLE_GRAPH = Double.POSITIVE_INFINITY;
    }

    /** Where the proof stands. Each stage holds just what the next one needs. */
    private sealed interface Stage {}

    private sealed interface Priced extends Stage {
        PricedProblem priced();
    }

    private record Starting(boolean repeatsFirstSearch) implements Stage {}

    private record Repeating(PlainSearch search, MemoryBudget labels) implements Stage {}

    private record Narrowing(NodesWithinCost nodes) implements Stage {}

    /** It reserves so many more bytes, and then prunes the graph. If they were refused, it waits to try again. */
    private record Pruning(long bytesLacking, boolean refused, Supplier<@Nullable PrunedGraph> prune)
            implements Stage {}

    private record Pricing(PrunedGraph pruned, LagrangianBound lagrangian) implements Stage {}

    /** Label setting with at most so many labels at each node, which proves nothing. */
    private record Searching(PricedProblem priced, int labelsPerNode, LabelSetting labels) implements Priced {}

    private record Proving(PricedProblem priced, TwoEndedSearch search) implements Priced {}

    /** The last search filled its memory. It starts again if the prover is advanced. */
    private record OutOfMemory(PricedProblem priced, long bytesHeld) implements Priced {}

    private record Finished(Optional<PricedProblem> priced) implements Stage {}

    private final SearchProblem problem;
    private final boolean stopsAtPrices;
    private final MemoryBudget memory;
    private final Room room;
    private Stage stage;
    private boolean interrupted;
    private double pricedBound;
    private double bound;
    private @Nullable Route route;
    private @Nullable PricedProblem related;

    private Prover(Task task, boolean repeatsFirstSearch, boolean stopsAtPrices, MemoryBudget memory, Room room) {
        this.room = room;
        this.problem = new SearchProblem(task);
        this.stopsAtPrices = stopsAtPrices;
        this.memory = memory;
        this.stage = new Starting(repeatsFirstSearch);
    }

    public static Prover of(Task task, boolean repeatsFirstSearch, MemoryBudget memory, Room room) {
        return new Prover(task, repeatsFirstSearch, false, memory, room);
    }

    /** One that finishes as soon as it has the prices. */
    public static Prover ofPrices(Task task, MemoryBudget memory, Room room) {
        return new Prover(task, false, true, memory, room);
    }

    /** Makes its prices start from those of a task on the same graph, and returns this prover. */
    public Prover pricedFrom(PricedProblem other) {
        related = other;
        return this;
    }

    /** After an exception, the stage starts anew. */
    @Override
    public void advance(TimeSlice slice, double incumbent, Function<Graph, PreparedGraph> preparations) {
        if (interrupted) {
            stage = anew(stage);
        }
        interrupted = true;
        double best = route == null ? incumbent : Math.min(incumbent, route.cost());
        if (stage instanceof Starting starting) {
            stage = start(
                    starting, best, preparations.apply(problem.task().network().graph()));
        } else if (stage instanceof Repeating repeating) {
            stage = repeat(repeating, slice, best);
        } else if (stage instanceof Narrowing narrowing) {
            int[] nodes = narrowing.nodes().advance(slice);
            stage = nodes == null ? narrowing : pruningWithin(problem.nodesFor(nodes));
        } else if (stage instanceof Pruning pruning) {
            stage = pruning.bytesLacking() == 0 || memory.tryReserve(pruning.bytesLacking())
                    ? pricing(pruning.prune().get())
                    : new Pruning(pruning.bytesLacking(), true, pruning.prune());
        } else if (stage instanceof Pricing pricing) {
            stage = price(pricing, slice);
        } else if (stage instanceof Searching searching) {
            stage = search(searching, slice, best);
        } else if (stage instanceof Proving proving) {
            stage = prove(proving, slice, best);
        } else if (stage instanceof OutOfMemory full) {
            stage = proving(full.priced());
        }
        interrupted = false;
    }

    private Stage anew(Stage broken) {
        if (broken instanceof Searching searching) {
            return searching(searching.priced(), searching.labelsPerNode());
        }
        if (broken instanceof Proving proving) {
            return proving(proving.priced());
        }
        return priced().isPresent() ? broken : new Starting(broken instanceof Repeating);
    }

    private Stage start(Starting starting, double best, PreparedGraph prepared) {
        Task task = problem.task();
        if (starting.repeatsFirstSearch()) {
            MemoryBudget labels = memory.child();
            return new Repeating(
                    new PlainSearch(
                            task, prepared, new QueryScratch(task.network()), best, PlainSearch.NO_LIMIT, labels),
                    labels);
        }
        if (best < Double.POSITIVE_INFINITY && room.reach() < Room.WHOLE_GRAPH) {
            return new Narrowing(new NodesWithinCost(task, prepared, room.reach() * best));
        }
        return pruning(problem.graph().bytes(), () -> PrunedGraph.of(problem));
    }

    private Stage pruningWithin(int[] nodes) {
        Graph graph = problem.graph();
        long arcs = Arrays.stream(nodes)
                .mapToLong(node -> graph.endArc(node) - graph.firstArc(node))
                .sum();
        return pruning(Graph.bytes(nodes.length, arcs), () -> PrunedGraph.within(problem, nodes));
    }

    private Stage pruning(long graphBytes, Supplier<@Nullable PrunedGraph> prune) {
        return new Pruning(
                Math.max(0, graphBytes - room.reservedGraphBytes()) * room.bytesPerGraphByte(), false, prune);
    }

    private Stage repeat(Repeating repeating, TimeSlice slice, double best) {
        boolean done = repeating.search().advance(slice);
        bound = Math.max(bound, repeating.search().bound());
        keep(repeating.search().route());
        if (!done) {
            return repeating;
        }
        repeating.labels().close();
        return bound >= (route == null ? best : Math.min(best, route.cost()))
                ? new Finished(Optional.empty())
                : new Starting(false);
    }

    private Stage pricing(@Nullable PrunedGraph pruned) {
        if (pruned == null) {
            bound = Double.POSITIVE_INFINITY;
            return new Finished(Optional.empty());
        }
        return new Pricing(
                pruned, related == null ? new LagrangianBound(pruned) : new LagrangianBound(pruned, related));
    }

    private Stage price(Pricing pricing, TimeSlice slice) {
        LagrangianBound lagrangian = pricing.lagrangian();
        boolean done = lagrangian.advance(slice);
        pricedBound = lagrangian.bound();
        bound = Math.max(bound, pricedBound);
        if (!done) {
            return pricing;
        }
        keep(pricing.pruned(), lagrangian.path());
        PricedProblem priced = new PricedProblem(problem, lagrangian.result(), lagrangian.hopCost());
        return stopsAtPrices ? new Finished(Optional.of(priced)) : searching(priced, 1);
    }

    private Stage search(Searching searching, TimeSlice slice, double best) {
        LabelSetting labels = searching.labels();
        PricedProblem priced = searching.priced();
        LabelSetting.State state = labels.advance(slice, best);
        bound = Math.max(bound, labels.bound());
        if (labels.bestCost() < best) {
            keep(priced.pruned(), labels.path());
        }
        if (state == LabelSetting.State.PAUSED) {
            return searching;
        }
        boolean hasRoute = labels.bestCost() < Double.POSITIVE_INFINITY;
        int wider = 4 * searching.labelsPerNode();
        boolean staysNarrow = (long) wider * priced.pruned().graph().nodeCount() <= (hasRoute ? 1 : 20) * NARROW_LABELS;
        return staysNarrow ? searching(priced, wider) : proving(priced);
    }

    private Stage proving(PricedProblem priced) {
        return new Proving(priced, new TwoEndedSearch(priced.priced(), TwoEndedSearch.USUAL_LABELS, memory));
    }

    private Stage prove(Proving proving, TimeSlice slice, double best) {
        TwoEndedSearch search = proving.search();
        LabelSetting.State state = search.advance(slice, best);
        bound = Math.max(bound, search.bound());
        keep(proving.priced().pruned(), search.takePath());
        return switch (state) {
            case PAUSED -> proving;
            case EXHAUSTED -> new Finished(Optional.of(proving.priced()));
            case FULL -> new OutOfMemory(proving.priced(), search.bytesHeld());
        };
    }

    private Stage searching(PricedProblem priced, int labelsPerNode) {
        return new Searching(
                priced,
                labelsPerNode,
                new LabelSetting(priced.priced(), labelsPerNode, LabelSetting.UNLIMITED, memory));
    }

    private void keep(PrunedGraph within, int @Nullable [] path) {
        keep(path == null ? null : problem.route(within.outerPath(path)));
    }

    private void keep(@Nullable Route found) {
        if (found != null && (route == null || found.cost() < route.cost())) {
            route = found;
        }
    }

    @Override
    public double bound() {
        return bound;
    }

    @Override
    public List<Route> routes() {
        return route == null ? List.of() : List.of(route);
    }

    @Override
    public Optional<PricedProblem> priced() {
        if (stage instanceof Priced withPrices) {
            return Optional.of(withPrices.priced());
        }
        return stage instanceof Finished finished ? finished.priced() : Optional.empty();
    }

    @Override
    public boolean isFinished() {
        return stage instanceof Finished;
    }

    /** A search that filled its memory is worth another try only with twice as much. */
    @Override
    public long bytesWanted() {
        if (stage instanceof Pruning pruning) {
            return pruning.refused() ? pruning.bytesLacking() : 0;
        }
        return stage instanceof OutOfMemory full ? 2 * full.bytesHeld() + (1 << 16) : 0;
    }

    /**
     * Labels grow exponentially with the gap to close, so a proof that has closed little of it is unlikely to finish.
     */
    @Override
    public double weight(double incumbent) {
        if (!(stage instanceof Proving) || incumbent == Double.POSITIVE_INFINITY) {
            return 1;
        }
        double closed = incumbent > pricedBound ? (bound - pricedBound) / (incumbent - pricedBound) : 1;
        return Math.max(0.1, 4 * Math.pow(closed, 4));
    }
}
