package idpc.internal.memetic;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.exact.LabelSetting;
import idpc.internal.exact.PricedGraph;
import idpc.internal.exact.PricedProblem;
import idpc.internal.exact.PrunedGraph;
import idpc.internal.network.Graph;
import idpc.internal.paper.LGraphEvaluator;
import idpc.internal.paper.LGraphTemplateCache;
import idpc.internal.task.SearchProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The ways to make one child's path. All but one search a stretch of the pruned graph with some nodes left out, so
 * whatever they find is legal.
 */
final class Operators {
    private static final double ANY_COST = Double.POSITIVE_INFINITY;
    private static final int SWEEPS = 40;
    private static final float MARGIN_HOPS = 5;
    private static final double NARROWEST_BEAM = 12;
    private static final double WIDEST_BEAM = 160;
    private static final double MOST_LABELS_PER_NODE = 8;
    private static final double KICK = 0.5;
    private static final double FEWEST_MENDED_HOPS = 5;
    private static final double MOST_MENDED_SHARE = 0.35;

    private final PricedProblem pricedTask;
    private final Graph graph;
    private final StrategyParameters strategy;
    private final double effort;
    private final long mostBytes;
    private final SplittableRandom random;

    /** Makes the operators of one task. The effort multiplies the width of every search. */
    Operators(PricedProblem pricedTask, StrategyParameters strategy, double effort, SplittableRandom random) {
        this.pricedTask = pricedTask;
        this.graph = pricedTask.pruned().graph();
        this.strategy = strategy;
        this.effort = effort;
        this.mostBytes = MemeticEvolution.bytesPerChild(graph.bytes());
        this.random = random;
    }

    /** Builds a path from nothing. */
    ResumableSearch construct() {
        return search(0, pricedTask.pruned().target(), node -> true, ANY_COST);
    }

    /**
     * Local search: solves a stretch of the path again, with the domains of the rest barred. Half the time one of the
     * stretch's nodes is barred too and any outcome is taken, which is a way out of a local optimum.
     */
    ResumableSearch improve(int[] path) {
        int hops = path.length - 1;
        double share = random.nextInt(4) == 0
                ? StrategyParameters.logUniform(Math.min(0.2, 4.0 / hops), 0.9, random)
                : random.nextDouble(0.2, 0.9);
        int length = Math.min(hops, Math.max(2, (int) (share * hops)));
        // Starts past either end are clamped, so that the ends are solved as often as the middle.
        int start = Math.max(0, Math.min(hops - length, random.nextInt(hops + 1) - length / 2));
        int from = firstInDomain(path, start);
        int to = lastInDomain(path, start + length);
        int kicked = to - from > 1 && random.nextDouble() < KICK ? path[random.nextInt(from + 1, to)] : -1;
        double costToBeat = kicked < 0 ? graph.costOf(Arrays.copyOfRange(path, from, to + 1)) : ANY_COST;
        return replace(path, from, to, kicked, costToBeat)
                .then(better -> new ResumableSearch.Done(better == null ? path : better));
    }

    /** Searches anew between two of a path's stops, without one node and the domains of the rest. */
    private ResumableSearch replace(int[] path, int from, int to, int barredNode, double costToBeat) {
        int[] before = Arrays.copyOf(path, from + 1);
        int[] after = Arrays.copyOfRange(path, to, path.length);
        BitSet barred = domainsOf(before, after);
        barred.clear(graph.domainOf(path[from]));
        barred.clear(graph.domainOf(path[to]));
        return search(path[from], path[to], node -> node != barredNode && !barred.get(graph.domainOf(node)), costToBeat)
                .thenIfFound(stretch -> new ResumableSearch.Done(join(join(before, stretch), after)));
    }

    /** Crossover within a task: the best path through the nodes that any of the parents visits. */
    ResumableSearch merge(List<int[]> parents) {
        BitSet visited = new BitSet();
        parents.forEach(parent -> Arrays.stream(parent).forEach(visited::set));
        return search(0, pricedTask.pruned().target(), visited::get, ANY_COST);
    }

    /** A mended path, with whatever stretches of the task's own parent make it cheaper. */
    ResumableSearch takeBestOf(int[] mended, int[] parent) {
        return merge(List.of(mended, parent))
                .then(merged -> new ResumableSearch.Done(
                        merged != null && graph.costOf(merged) < graph.costOf(mended) ? merged : mended));
    }

    /**
     * Crossover between tasks on one network, and the repair of an old route. It keeps a path of the network but for
     * some hops round each fault, and searches for a way across those.
     */
    ResumableSearch mend(int[] networkPath) {
        int[] nodes = pricedTask.localPath(networkPath);
        if (nodes.length == 0) {
            return construct();
        }
        BitSet faults = faultsOf(nodes);
        if (faults.isEmpty()) {
            return new ResumableSearch.Done(nodes);
        }
        boolean isOneGap = faults.cardinality() == faults.length() - faults.nextSetBit(0);
        if (!isOneGap || faults.get(0) || faults.length() == nodes.length) {
            return graft(nodes, faults);
        }
        int span = (int) StrategyParameters.logUniform(
                FEWEST_MENDED_HOPS, FEWEST_MENDED_HOPS + MOST_MENDED_SHARE * nodes.length, random);
        return bridge(nodes, faults, span);
    }

    /** Replaces about so many hops round a path's one gap, and three times as many if there is no way across those. */
    private ResumableSearch bridge(int[] nodes, BitSet gap, int span) {
        int before = (int) (span * random.nextDouble(0.15, 0.85));
        int from = firstInDomain(nodes, Math.max(0, gap.nextSetBit(0) - 1 - before));
        int to = lastInDomain(nodes, Math.min(nodes.length - 1, gap.length() + span - before));
        return replace(nodes, from, to, -1, ANY_COST)
                .then(path -> path == null && span < nodes.length / 2
                        ? bridge(nodes, gap, 3 * span)
                        : new ResumableSearch.Done(path));
    }

    /**
     * The stops at which a path is not one of this task: barred nodes, the ends of barred hops, re-entries, and ends
     * that differ.
     */
    private BitSet faultsOf(int[] nodes) {
        BitSet faults = new BitSet();
        BitSet entered = new BitSet();
        Graph.ArcFilter allowed = pricedTask.allowedArcs();
        for (int stop = 0; stop < nodes.length; stop++) {
            int node = nodes[stop];
            int previous = stop == 0 ? -1 : nodes[stop - 1];
            if (node < 0
                    || (stop == 0 && node != 0)
                    || (stop == nodes.length - 1 && node != pricedTask.pruned().target())) {
                faults.set(stop);
                continue;
            }
            boolean stays = previous >= 0 && graph.domainOf(previous) == graph.domainOf(node);
            if (previous >= 0 && graph.cheapestArc(previous, node, allowed) < 0) {
                faults.set(stop - 1, stop + 1);
            } else if (!stays && entered.get(graph.domainOf(node))) {
                faults.set(stop);
            }
            entered.set(graph.domainOf(node));
        }
        return faults;
    }

    /**
     * Searches from end to end, through the nodes that are far from every fault and all the domains that those leave
     * free.
     */
    private ResumableSearch graft(int[] nodes, BitSet faults) {
        BitSet dropped = new BitSet();
        faults.stream().forEach(stop -> {
            int reach = (int) StrategyParameters.logUniform(4, 5 + nodes.length / 2.0, random);
            dropped.set(Math.max(0, stop - reach), stop + reach + 1);
        });
        int[] kept = IntStream.range(0, nodes.length)
                .filter(hop -> !dropped.get(hop))
                .map(hop -> nodes[hop])
                .toArray();
        BitSet taken = domainsOf(kept);
        taken.clear(graph.domainOf(0));
        taken.clear(graph.domainOf(pricedTask.pruned().target()));
        BitSet allowed = new BitSet();
        Arrays.stream(kept).forEach(allowed::set);
        return search(
                0,
                pricedTask.pruned().target(),
                node -> allowed.get(node) || !taken.get(graph.domainOf(node)),
                ANY_COST);
    }

    /**
     * Crossover between any two tasks, on their orders: the donor's domains are woven into the parent's, and Dijkstra
     * finds the best path in that order's L-Graph. The parent's own path is one of them.
     */
    ResumableSearch weave(
            PathIndividual parent, PathIndividual donor, LGraphEvaluator evaluator, LGraphTemplateCache templates) {
        SearchProblem problem = pricedTask.problem();
        int[] order = woven(parent.domains(), donor.domains(), problem.graph().domainCount());
        evaluator.cost(templates.get(problem), problem.source(), order);
        int[] path = pricedTask.localPath(evaluator.path());
        // The template knows the whole graph, and so may lead outside one that was narrowed.
        return new ResumableSearch.Done(Arrays.stream(path).allMatch(node -> node >= 0) ? path : parent.path());
    }

    /**
     * Lists the parent's domains in order, each followed by the new ones that follow it in the donor, and then all the
     * rest. So {@code 0 3 5} and {@code 0 1 3 4 5} give {@code 0 1 3 4 5 2}.
     */
    static int[] woven(int[] parent, int[] donor, int domainCount) {
        Map<Integer, List<Integer>> followers = new LinkedHashMap<>();
        Arrays.stream(parent).forEach(domain -> followers.put(domain, new ArrayList<>(List.of(domain))));
        List<Integer> current = requireNonNull(followers.get(parent[0]));
        for (int domain : donor) {
            if (followers.containsKey(domain)) {
                current = followers.get(domain);
            } else if (domain < domainCount) {
                current.add(domain);
            }
        }
        IntStream used = followers.values().stream().flatMap(List::stream).mapToInt(Integer::intValue);
        return IntStream.concat(used, IntStream.range(0, domainCount))
                .distinct()
                .toArray();
    }

    private ResumableSearch search(int from, int to, IntPredicate allowed, double costToBeat) {
        boolean whole = from == 0 && to == pricedTask.pruned().target();
        PrunedGraph stretch = pricedTask
                .pruned()
                .stretch(
                        from,
                        to,
                        node -> allowed.test(node) && pricedTask.allowsNode(node),
                        pricedTask.allowedArcs(),
                        whole ? 0 : MARGIN_HOPS,
                        random.nextBoolean());
        ResumableSearch found =
                strategy.beam() && BeamSearch.suits(stretch) && BeamSearch.widestWithin(stretch, mostBytes) > 0
                        ? byBeam(stretch, costToBeat)
                        : byLabels(stretch, costToBeat);
        return found.thenIfFound(path -> new ResumableSearch.Done(stretch.outerPath(path)));
    }

    private ResumableSearch byBeam(PrunedGraph stretch, double costToBeat) {
        BeliefPropagation beliefs = new BeliefPropagation(stretch, strategy.heat() * pricedTask.hopCost(), SWEEPS);
        int width = (int) Math.min(
                effort * StrategyParameters.logUniform(NARROWEST_BEAM, WIDEST_BEAM, random),
                BeamSearch.widestWithin(stretch, mostBytes));
        return ResumableSearch.until(beliefs::advance, () -> {
            BeamSearch beam = new BeamSearch(beliefs, width, costToBeat);
            return ResumableSearch.until(beam::advance, () -> new ResumableSearch.Done(beam.path()));
        });
    }

    /** Searches a stretch by labels. The prices are shaken, or every search of a stretch would find the same path. */
    private ResumableSearch byLabels(PrunedGraph stretch, double costToBeat) {
        PricedGraph priced =
                pricedTask.priced().on(stretch, price -> price * StrategyParameters.logUniform(0.5, 2, random));
        int labelsPerNode = (int) (effort * StrategyParameters.logUniform(1, MOST_LABELS_PER_NODE, random));
        // A budget of its own, so that what other solves hold cannot change the outcome.
        MemoryBudget memory = new MemoryBudget(mostBytes);
        LabelSetting search = new LabelSetting(priced, labelsPerNode, LabelSetting.UNLIMITED, memory);
        return ResumableSearch.until(
                slice -> search.advance(slice, costToBeat) != LabelSetting.State.PAUSED,
                () -> new ResumableSearch.Done(search.path()));
    }

    private int firstInDomain(int[] path, int index) {
        int first = index;
        while (first > 0 && path[first - 1] >= 0 && graph.domainOf(path[first - 1]) == graph.domainOf(path[index])) {
            first--;
        }
        return first;
    }

    private int lastInDomain(int[] path, int index) {
        int last = index;
        while (last + 1 < path.length && graph.domainOf(path[last + 1]) == graph.domainOf(path[index])) {
            last++;
        }
        return last;
    }

    private BitSet domainsOf(int[]... paths) {
        BitSet domains = new BitSet();
        Arrays.stream(paths).flatMapToInt(Arrays::stream).map(graph::domainOf).forEach(domains::set);
        return domains;
    }

    /** Joins two paths, the second of which starts where the first ends. */
    private static int[] join(int[] first, int[] second) {
        int[] joined = Arrays.copyOf(first, first.length + second.length - 1);
        System.arraycopy(second, 1, joined, first.length, second.length - 1);
        return joined;
    }
}
