package idpc.bench;

import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Roads;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.Dijkstra;
import idpc.internal.task.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.ALTAdmissibleHeuristic;
import org.jgrapht.alg.shortestpath.AStarShortestPath;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/**
 * Questions between seeded random pairs of nodes, on the real networks and on large road-like ones. A proved answer,
 * checked and reported, stands beside shortest-path searches that ignore the rule.
 *
 * <p>The arguments may begin with {@code peers}, which adds JGraphT, or {@code scaling}, which instead compares two
 * evaluators with one and asks about near neighbours. Any others are files that take the place of the generated road
 * networks.
 */
public final class QueriesBenchmark {
    private static final int LARGE_NODES = 50_000;
    private static final SolveOptions AUTO = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());
    private static final Duration SLICE = Duration.ofMillis(15);

    private record Reached(double distance, int node) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return Double.compare(distance, other.distance);
        }
    }

    private final Network network;
    private final Graph graph;
    private final boolean large;
    private final List<Task> tasks;
    private final Workspace workspace = Bench.workspace();
    private final MemoryBudget memory = new MemoryBudget(1L << 31);

    private QueriesBenchmark(Network network) {
        this.network = network;
        graph = network.graph();
        large = graph.nodeCount() > LARGE_NODES;
        SplittableRandom random = new SplittableRandom(1);
        tasks = Stream.generate(
                        () -> new Task(network, random.nextInt(graph.nodeCount()), random.nextInt(graph.nodeCount())))
                .limit(large ? 200 : 2000)
                .toList();
    }

    public static void main(String[] args) throws IOException {
        String mode = args.length > 0 && args[0].matches("peers|scaling") ? args[0] : "";
        List<Supplier<Network>> networks = new ArrayList<>();
        Bench.files("real", ".csv.gz").forEach(file -> networks.add(() -> Bench.network(file)));
        List<String> own = List.of(args).subList(mode.isEmpty() ? 0 : 1, args.length);
        own.forEach(file -> networks.add(() -> Bench.network(Path.of(file))));
        if (own.isEmpty()) {
            networks.add(() -> Roads.generate(100_000, 60, 1));
            networks.add(() -> Roads.generate(1_000_000, 200, 1));
        }
        Bench.row(
                switch (mode) {
                    case "peers" -> "Network | Ours, µs | JGraphT bidirectional, µs | JGraphT ALT, µs";
                    case "scaling" -> "Network | Two evaluators over one | Near neighbours, µs";
                    default ->
                        "Network | Nodes | Preparation, s | MB | Mean, µs | p99, µs | Textbook, µs | Over textbook | Over tuned Dijkstra";
                });
        List<Double> ratios = new ArrayList<>();
        for (Supplier<Network> network : networks) {
            QueriesBenchmark benchmark = new QueriesBenchmark(network.get());
            switch (mode) {
                case "peers" -> benchmark.againstJGraphT();
                case "scaling" -> benchmark.scaling();
                default -> ratios.add(benchmark.againstDijkstra());
            }
        }
        if (!ratios.isEmpty()) {
            Bench.row("Geometric mean over textbook | %.3f", Bench.geometricMean(ratios));
        }
    }

    /** The seconds that all the preparation takes. */
    private double prepare() {
        long start = System.nanoTime();
        boolean more = true;
        while (more) {
            more = workspace.prepared().prepareNext(graph);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private double againstDijkstra() {
        double seconds = prepare();
        double[] distance = new double[graph.nodeCount()];
        Dijkstra tuned = new Dijkstra(graph);
        List<List<Double>> rounds = new ArrayList<>();
        warmUp(tasks);
        for (int round = 0; round < (large ? 1 : 5); round++) {
            double[] ours = micros(tasks, this::prove);
            double textbook = mean(micros(tasks, task -> textbook(task, distance)));
            double fast = mean(micros(tasks, task -> tuned.run(task.source(), task.target(), Graph.ArcFilter.ALL)));
            rounds.add(List.of(
                    mean(ours), ours[ours.length * 99 / 100], textbook, mean(ours) / textbook, mean(ours) / fast));
        }
        IntFunction<Double> median = column ->
                Bench.median(rounds.stream().map(round -> round.get(column)).toList());
        Bench.row(
                "%s | %,d | %.2f | %.0f | %,.0f | %,.0f | %,.0f | %.3f | %.3f",
                network.name(),
                graph.nodeCount(),
                seconds,
                workspace.prepared().of(graph).bytes() / 1e6,
                median.apply(0),
                median.apply(1),
                median.apply(2),
                median.apply(3),
                median.apply(4));
        return median.apply(3);
    }

    private void warmUp(List<Task> some) {
        for (long start = System.nanoTime(), i = 0; System.nanoTime() - start < 1e9; i++) {
            prove(some.get((int) (i % some.size())));
        }
    }

    /** A whole solve of one task, as the quick lane runs it. */
    private void prove(Task task) {
        try (Search search = Search.of(new SolveRequest(List.of(task), AUTO), memory)) {
            while (!search.isFinished()) {
                Step step = search.nextStep(1);
                step.run(workspace, TimeSlice.of(SLICE));
                step.commit();
            }
            if (!search.result(0).tasks().get(0).status().isProved()) {
                throw new IllegalStateException("A question was not proved");
            }
        }
    }

    private void textbook(Task task, double[] distance) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[task.source()] = 0;
        PriorityQueue<Reached> queue = new PriorityQueue<>(List.of(new Reached(0, task.source())));
        while (!queue.isEmpty() && queue.peek().node() != task.target()) {
            Reached reached = queue.remove();
            if (reached.distance() > distance[reached.node()]) {
                continue;
            }
            for (int arc = graph.firstArc(reached.node()); arc < graph.endArc(reached.node()); arc++) {
                double through = reached.distance() + graph.weight(arc);
                if (through < distance[graph.head(arc)]) {
                    distance[graph.head(arc)] = through;
                    queue.add(new Reached(through, graph.head(arc)));
                }
            }
        }
    }

    /**
     * JGraphT is slow enough that it gets a tenth of the questions, and 16 landmarks of a million nodes would not fit
     * in memory.
     */
    private void againstJGraphT() {
        prepare();
        warmUp(tasks);
        DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> copy = Bench.forJGraphT(graph);
        List<Task> some = tasks.subList(0, tasks.size() / 10);
        Set<Integer> landmarks = new SplittableRandom(2)
                .ints(0, graph.nodeCount())
                .distinct()
                .limit(graph.nodeCount() > 10 * LARGE_NODES ? 4 : 16)
                .boxed()
                .collect(Collectors.toSet());
        Bench.row(
                "%s | %,.0f | %,.0f | %,.0f",
                network.name(),
                mean(micros(some, this::prove)),
                meanMicros(some, new BidirectionalDijkstraShortestPath<>(copy)),
                meanMicros(some, new AStarShortestPath<>(copy, new ALTAdmissibleHeuristic<>(copy, landmarks))));
    }

    private double meanMicros(List<Task> some, ShortestPathAlgorithm<Integer, DefaultWeightedEdge> algorithm) {
        Consumer<Task> ask = task -> {
            try {
                algorithm.getPath(task.source(), task.target());
            } catch (IllegalArgumentException e) {
                // JGraphT's A* now and then throws "Invalid handle!". The question counts with the time spent until
                // then.
                System.err.println("JGraphT failed on a question: " + e.getMessage());
            }
        };
        if (!large) {
            some.forEach(ask);
        }
        return mean(micros(some, ask));
    }

    private void scaling() {
        List<Task> batch = large
                ? tasks.subList(0, 60)
                : Collections.nCopies(5, tasks).stream().flatMap(List::stream).toList();
        List<Double> ratios = new ArrayList<>();
        try (Solver one = Bench.solver(1);
                Solver two = Bench.solver(2)) {
            // Each solver prepares the network by itself, once it has been asked enough.
            for (long start = System.nanoTime(); System.nanoTime() - start < 3e9; ) {
                millis(one, batch);
                millis(two, batch);
            }
            for (int round = 0; round < (large ? 3 : 9); round++) {
                ratios.add(millis(one, batch) / millis(two, batch));
            }
        }
        prepare();
        SplittableRandom random = new SplittableRandom(3);
        List<Task> near = Stream.generate(() -> nearTask(random)).limit(5000).toList();
        warmUp(near);
        double[] times = micros(near, this::prove);
        Bench.row("%s | %.2f | %.1f", network.name(), Bench.median(ratios), times[times.length / 2]);
    }

    /** Its ends are a random walk of twenty hops apart. */
    private Task nearTask(SplittableRandom random) {
        int source = random.nextInt(graph.nodeCount());
        int at = source;
        for (int hop = 0; hop < 20 && graph.firstArc(at) < graph.endArc(at); hop++) {
            at = graph.head(random.nextInt(graph.firstArc(at), graph.endArc(at)));
        }
        return new Task(network, source, at);
    }

    private static double millis(Solver solver, List<Task> batch) {
        long start = System.nanoTime();
        Bench.solve(solver, batch, AUTO);
        return (System.nanoTime() - start) / 1e6;
    }

    /** In ascending order. */
    private static double[] micros(List<Task> some, Consumer<Task> ask) {
        double[] times = new double[some.size()];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            ask.accept(some.get(i));
            times[i] = (System.nanoTime() - start) / 1e3;
        }
        Arrays.sort(times);
        return times;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
