package idpc.internal.placement;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.constrained.ExactSolver;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.Findings;
import idpc.internal.shortest.AStar;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.PreparedGraphs;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes batches of a {@link Round}, and finds each demand's lightest route. Most need no search, because a route that
 * they have is free of prices. The others of a batch share one shortest-path tree, which bounds them all and answers
 * those to which its path is legal. Only the rest get an exact search each. Not thread-safe.
 */
public final class Pricer {
    private static final int NODES_BETWEEN_CLOCKS = 256;
    /** A column must weigh less than the known ones by this share, which rounding cannot explain. */
    private static final double LEAST_GAIN = 1e-9;

    private final Searcher searcher;
    private final AStar trees;
    /** A tree settles most nodes and a search few, so a tree pays from this many demands on. */
    private final int demandsWorthATree;

    private final Deque<Integer> unanswered = new ArrayDeque<>();
    private AStar.@Nullable Tree tree;
    private long searches;

    public Pricer(Network network, MemoryBudget memory) {
        searcher = new Searcher(network, memory);
        trees = new AStar(network.graph().nodeCount());
        demandsWorthATree = 2 + (int) Math.sqrt(network.graph().nodeCount()) / 8;
    }

    /** Whether it is in the middle of a batch. */
    public boolean isBusy() {
        return !unanswered.isEmpty();
    }

    /** How many trees and searches it has begun since the last call. */
    public long takeSearchCount() {
        long count = searches;
        searches = 0;
        return count;
    }

    /** Works until the slice is over, or the round has no batch left. */
    public void advance(Round round, PreparedGraphs prepared, TimeSlice slice) {
        do {
            if (unanswered.isEmpty()) {
                int[] batch = round.takeBatch();
                if (batch == null) {
                    return;
                }
                begin(round, batch);
            } else if (searcher.isBusy()) {
                search(round, unanswered.element(), prepared, slice);
            } else if (tree == null
                    || reaches(tree, round.demands.task(unanswered.element()).target())) {
                answerOrBeginSearch(round, unanswered.element());
            }
        } while (!slice.isOver());
    }

    private void begin(Round round, int[] batch) {
        for (int demand : batch) {
            round.least[demand] = round.known == null ? 0 : round.known.leastWeight(demand, round.kind);
            if (mayGain(round, demand)) {
                unanswered.add(demand);
            }
        }
        tree = null;
        if (unanswered.size() >= demandsWorthATree) {
            Task task = round.demands.task(batch[0]);
            tree = trees.start(round.networkOf(task).graph(), task.source(), Potential.ZERO, arcsOfTree(task));
            searches++;
        }
    }

    /** No legal route returns to its source's domain. */
    private static Graph.ArcFilter arcsOfTree(Task task) {
        Graph graph = task.network().graph();
        int home = task.network().edgeDomains() == null ? graph.domainOf(task.source()) : Route.NO_DOMAIN;
        boolean restricted = !task.excluded().isEmpty();
        return (tail, arc) -> (graph.domainOf(graph.head(arc)) != home || graph.domainOf(tail) == home)
                && (!restricted || task.allowsArc(tail, arc));
    }

    /** Grows the tree a little, and tells whether it now knows the distance of a node. */
    private static boolean reaches(AStar.Tree tree, int node) {
        for (int settled = 0; settled < NODES_BETWEEN_CLOCKS; settled++) {
            if (tree.isSettled(node) || tree.settleNext() < 0) {
                return true;
            }
        }
        return false;
    }

    /** The weight of what a demand has: its lightest column, or being left out. */
    private static double toBeat(Round round, int demand) {
        return round.known == null ? Double.POSITIVE_INFINITY : round.known.lightestUnder(round, demand);
    }

    private static boolean mayGain(Round round, int demand) {
        return round.known == null || round.least[demand] < toBeat(round, demand) * (1 - LEAST_GAIN);
    }

    private void answerOrBeginSearch(Round round, int demand) {
        Task task = round.demands.task(demand);
        if (tree != null) {
            round.least[demand] =
                    Math.max(round.least[demand], task.routesPerAnswer() * tree.distanceAtLeast(task.target()));
            if (!mayGain(round, demand) || takesPathOf(tree, round, demand)) {
                unanswered.remove();
                return;
            }
        }
        double size = round.demands.size(demand);
        double[] room = round.demands.room;
        Task searched = round.kind == Round.Kind.ALONE ? task : task.repriced(round.networkOf(task));
        boolean isTooWideForSome = round.kind != Round.Kind.ALONE && size > round.demands.leastRoom;
        searcher.begin(
                isTooWideForSome ? searched.onArcs("wide enough", arc -> size <= room[arc]) : searched,
                toBeat(round, demand));
        searches++;
    }

    private static boolean takesPathOf(AStar.Tree tree, Round round, int demand) {
        Task task = round.demands.task(demand);
        if (task.routesPerAnswer() > 1 || !tree.isSettled(task.target()) || !task.allowsItsEnds()) {
            return false;
        }
        Route path = new Route(task.network(), task.source(), tree.arcsTo(task.target()));
        if (path.firstReentry() != Route.NO_DOMAIN || !(task.isPlain() || RouteChecker.isAnswer(task, List.of(path)))) {
            return false;
        }
        Column column = new Column(task, List.of(path));
        if (round.kind != Round.Kind.ALONE && !column.fits(round.demands.size(demand), round.demands.room)) {
            return false;
        }
        round.found[demand] = column;
        return true;
    }

    private void search(Round round, int demand, PreparedGraphs prepared, TimeSlice slice) {
        // Weights that are prices alone serve one round, so nothing is prepared for them.
        int waiting = round.kind == Round.Kind.ROOM ? 0 : 1 + round.batchesLeft();
        ExactSolver search = searcher.advance(prepared, slice, waiting);
        if (search == null) {
            return;
        }
        Column column = search.routes().isEmpty() ? null : new Column(round.demands.task(demand), search.routes());
        round.least[demand] = column != null && !search.isCutShort() && !search.isOverwhelmed()
                ? search.bound()
                : Math.max(round.least[demand], search.bound());
        if (column != null && round.weightOf(column) < toBeat(round, demand) * (1 - LEAST_GAIN)) {
            round.found[demand] = column;
        } else if (round.kind == Round.Kind.ALONE) {
            round.noteWithoutRoute(
                    demand, new Findings(List.of(), search.bound(), false, search.shortest(), search.explanation()));
        }
        unanswered.remove();
    }
}
