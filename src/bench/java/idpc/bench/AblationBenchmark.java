package idpc.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.generate.Families;
import idpc.internal.network.Network;
import idpc.internal.paper.Parameters;
import idpc.internal.result.Json;
import idpc.internal.task.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What evolution and transfer add, on generated instances. */
public final class AblationBenchmark {
    private static final long MILLIS = 4000;
    private static final int SEEDS = 2;
    private static final List<Network> NETWORKS = List.of(
            Families.layered(100, 122, 1),
            Families.layered(200, 252, 1),
            Families.grid(100, 320, 1),
            Families.carriers(12_000, 330, 1));

    private AblationBenchmark() {}

    /** Runs the named parts, or all. */
    public static void main(String[] args) throws IOException {
        Predicate<String> chosen = part -> args.length == 0 || List.of(args).contains(part);
        try (Solver solver = Bench.solver(0)) {
            if (chosen.test("what-if")) {
                new RelatedAblation(solver).whatIf();
            }
            if (chosen.test("evolution")) {
                evolution(solver);
            }
            if (chosen.test("transfer")) {
                transfer(solver);
            }
            if (chosen.test("rmp")) {
                new RelatedAblation(solver).rmp();
            }
            if (chosen.test("related")) {
                new RelatedAblation(solver).transfer();
            }
        }
    }

    private static void evolution(Solver solver) {
        Bench.row("Instance | auto | auto, constructive start only | exact");
        for (Network network : NETWORKS) {
            List<Task> tasks = List.of(Task.ofFile(network));
            Bench.row(
                    "%s | %.0f | %.0f | %.0f",
                    network.name(),
                    meanCost(solver, tasks, Algorithm.AUTO, UnaryOperator.identity()),
                    meanCost(
                            solver, tasks, Algorithm.AUTO, given -> changed(given, 0, "crossoverRate", "mutationRate")),
                    meanCost(solver, tasks, Algorithm.EXACT, UnaryOperator.identity()));
        }
    }

    /** Sixteen tasks on one network, from nodes near its source to nodes near its target. */
    private static void transfer(Solver solver) {
        Bench.row("Network | memetic | memetic with the RMP at 0");
        for (Network network : NETWORKS) {
            SplittableRandom random = new SplittableRandom(1);
            int nodes = network.nodes().size();
            List<Task> tasks = Stream.generate(
                            () -> new Task(network, random.nextInt(30), nodes - 1 - random.nextInt(30)))
                    .limit(16)
                    .toList();
            Bench.row(
                    "%s | %.0f | %.0f",
                    network.name(),
                    meanCost(solver, tasks, Algorithm.MEMETIC, UnaryOperator.identity()),
                    meanCost(solver, tasks, Algorithm.MEMETIC, given -> changed(given, 0, "initialRmp", "rmpFloor")));
        }
    }

    /** The same parameters with two of them at one value. */
    static Parameters changed(Parameters given, double value, String one, String other) {
        ObjectNode fields = Json.MAPPER.valueToTree(given);
        return Json.MAPPER.convertValue(fields.put(one, value).put(other, value), Parameters.class);
    }

    /** One task gets a time limit. Many get an evaluation budget, since their pricing alone takes seconds. */
    private static double meanCost(
            Solver solver, List<Task> tasks, Algorithm algorithm, UnaryOperator<Parameters> parameters) {
        List<Double> costs = new ArrayList<>();
        for (long seed = 1; seed <= (tasks.size() == 1 ? SEEDS : 1); seed++) {
            SolveOptions options = tasks.size() == 1
                    ? SolveOptions.of(algorithm, seed, MILLIS, null, null, parameters)
                    : SolveOptions.of(algorithm, seed, null, 100L * tasks.size(), null, parameters);
            Bench.solve(solver, tasks, options).tasks().forEach(task -> costs.add(Bench.cost(task)));
        }
        return Bench.geometricMean(costs);
    }
}
