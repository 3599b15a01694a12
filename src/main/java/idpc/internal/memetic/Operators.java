package idpc.internal.memetic;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Graph;
import idpc.internal.search.Beam;
import idpc.internal.search.Corridor;
import idpc.internal.search.Guide;
import idpc.internal.search.LabelSearch;
import idpc.internal.search.MemoryBudget;
import idpc.internal.search.OrderEvaluator;
import idpc.internal.search.PricedGraph;
import idpc.internal.search.Problem;
import idpc.internal.search.TemplateCache;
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
 * The ways to make one child's path. All but one search a stretch of the corridor with some nodes left out, so whatever
 * they find is legal.
 */
final class Operators {
    private static final double ANY_COST = Double.POSITIVE_INFINITY;
    private static final int SWEEPS = 40;
    private static final float MARGIN_HOPS = 5;
    private static final double NARROWEST_BEAM = 12;
    private static final double WIDEST_BEAM = 160;
    private static final double MOST_LABELS_PER_NODE = 8;
    private static final double KICK = 0.5;

    private final Terrain terrain;
    private final Graph graph;
    private final Tactics tactics;
    private final double effort;
    private final SplittableRandom random;

    /** Effort multiplies the width of every search. */
    Operators(Terrain terrain, Tactics tactics, double effort, SplittableRandom random) {
        this.terrain = terrain;
        this.graph = terrain.graph;
        this.tactics = tactics;
        this.effort = effort;
        this.random = random;
    }

    /** A path from nothing. */
    Plan construct() {
        return search(0, terrain.corridor.target(), node -> true, ANY_COST);
    }

    /**
     * Local search: solves a stretch of the path again, with the domains of the rest barred. Half the time one of the
     * stretch's nodes is barred too and any outcome is taken, which is a way out of a local optimum.
     */
    Plan improve(int[] path) {
        int hops = path.length - 1;
        double share = random.nextInt(4) == 0
                ? Tactics.logUniform(Math.min(0.2, 4.0 / hops), 0.9, random)
                : random.nextDouble(0.2, 0.9);
        int length = Math.min(hops, Math.max(2, (int) (share * hops)));
        // Starts past either end are clamped, so that the ends are solved as often as the middle.
        int start = Math.max(0, Math.min(hops - length, random.nextInt(hops + 1) - length / 2));
        int from = firstInDomain(path, start);
        int to = lastInDomain(path, start + length);
        int[] before = Arrays.copyOf(path, from + 1);
        int[] after = Arrays.copyOfRange(path, to, path.length);
        BitSet barred = domainsOf(before, after);
        barred.clear(graph.domainOf(path[from]));
        barred.clear(graph.domainOf(path[to]));
        int kicked = to - from > 1 && random.nextDouble() < KICK ? path[random.nextInt(from + 1, to)] : -1;
        double costToBeat = kicked < 0 ? graph.costOf(Arrays.copyOfRange(path, from, to + 1)) : ANY_COST;
        return search(path[from], path[to], node -> node != kicked && !barred.get(graph.domainOf(node)), costToBeat)
                .then(stretch -> new Plan.Done(stretch == null ? path : join(join(before, stretch), after)));
    }

    /** Crossover within a task: the best path through the nodes that any of the parents visits. */
    Plan merge(List<Member> parents) {
        BitSet visited = new BitSet();
        parents.forEach(parent -> Arrays.stream(parent.path()).forEach(visited::set));
        return search(0, terrain.corridor.target(), visited::get, ANY_COST);
    }

    /**
     * Crossover between tasks on one network. It keeps the donor's path but for some hops round an end that differs and round each
     * node that this task cannot use, and searches those nodes together with all the domains that they leave free.
     */
    Plan graft(Member donor) {
        int[] nodes = terrain.localPath(donor.networkPath());
        BitSet dropped = new BitSet();
        for (int hop = 0; hop < nodes.length; hop++) {
            boolean foreignEnd = (hop == 0 && nodes[hop] != 0)
                    || (hop == nodes.length - 1 && nodes[hop] != terrain.corridor.target());
            if (foreignEnd || nodes[hop] < 0) {
                int reach = (int) Tactics.logUniform(4, 5 + nodes.length / 2.0, random);
                dropped.set(Math.max(0, hop - reach), hop + reach + 1);
            }
        }
        int[] kept = IntStream.range(0, nodes.length)
                .filter(hop -> !dropped.get(hop))
                .map(hop -> nodes[hop])
                .toArray();
        BitSet taken = domainsOf(kept);
        taken.clear(graph.domainOf(0));
        taken.clear(graph.domainOf(terrain.corridor.target()));
        BitSet allowed = new BitSet();
        Arrays.stream(kept).forEach(allowed::set);
        return search(
                0, terrain.corridor.target(), node -> allowed.get(node) || !taken.get(graph.domainOf(node)), ANY_COST);
    }

    /**
     * Crossover between any two tasks, on their orders: the donor's domains are woven into the parent's, and Dijkstra
     * finds the best path in that order's L-Graph. The parent's own path is one of them.
     */
    Plan weave(Member parent, Member donor, OrderEvaluator evaluator, TemplateCache templates) {
        Problem problem = terrain.problem;
        int[] order = woven(parent.domains(), donor.domains(), problem.graph().domainCount());
        evaluator.cost(templates.get(problem), problem.source(), order);
        return new Plan.Done(terrain.localPath(evaluator.path()));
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

    private Plan search(int from, int to, IntPredicate allowed, double costToBeat) {
        boolean whole = from == 0 && to == terrain.corridor.target();
        Corridor stretch = terrain.corridor.stretch(from, to, allowed, whole ? 0 : MARGIN_HOPS, random.nextBoolean());
        Plan found =
                tactics.beam() && Beam.suits(stretch) ? byBeam(stretch, costToBeat) : byLabels(stretch, costToBeat);
        return found.thenIfFound(path -> new Plan.Done(stretch.outerPath(path)));
    }

    private Plan byBeam(Corridor stretch, double costToBeat) {
        Guide guide = new Guide(stretch, tactics.heat() * terrain.hopCost, SWEEPS);
        int width = (int) (effort * Tactics.logUniform(NARROWEST_BEAM, WIDEST_BEAM, random));
        return Plan.until(guide::advance, () -> {
            Beam beam = new Beam(guide, width, costToBeat);
            return Plan.until(beam::advance, () -> new Plan.Done(beam.path()));
        });
    }

    /** The prices are shaken, or every search of a stretch would find the same path. */
    private Plan byLabels(Corridor stretch, double costToBeat) {
        PricedGraph priced = terrain.priced.on(stretch, price -> price * Tactics.logUniform(0.5, 2, random));
        int labelsPerNode = (int) (effort * Tactics.logUniform(1, MOST_LABELS_PER_NODE, random));
        // A budget of its own, so that what other solves hold cannot change the outcome.
        MemoryBudget memory = new MemoryBudget(Memetic.bytesPerChild(graph));
        LabelSearch search = new LabelSearch(priced, labelsPerNode, LabelSearch.UNLIMITED, memory);
        return Plan.until(
                slice -> search.advance(slice, costToBeat) != LabelSearch.State.PAUSED,
                () -> new Plan.Done(search.path()));
    }

    private int firstInDomain(int[] path, int index) {
        int first = index;
        while (first > 0 && graph.domainOf(path[first - 1]) == graph.domainOf(path[index])) {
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

    /** Two paths, the second of which starts where the first ends. */
    private static int[] join(int[] first, int[] second) {
        int[] joined = Arrays.copyOf(first, first.length + second.length - 1);
        System.arraycopy(second, 1, joined, first.length, second.length - 1);
        return joined;
    }
}
