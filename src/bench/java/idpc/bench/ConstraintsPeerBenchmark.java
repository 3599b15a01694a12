package idpc.bench;

import idpc.internal.network.Network;
import idpc.internal.task.Task;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * One seeded question of each kind but alternatives and the least overlap, by us and by CP-SAT, which gets ten seconds
 * on every core. It fails if either's cost lies below the other's bound. The arguments are a pattern for the kinds, and
 * the names of the real networks.
 */
public final class ConstraintsPeerBenchmark {
    private ConstraintsPeerBenchmark() {}

    public static void main(String[] args) throws IOException {
        Bench.row("Network | Kind | Ours | ms | CP-SAT | Its bound | ms");
        for (String name : args.length > 1
                ? List.of(args).subList(1, args.length)
                : List.of("rocketfuel-as", "grid-countries", "atlas-carriers-edu")) {
            Network network =
                    Bench.network(Bench.files("real", name + ".csv.gz").get(0));
            ConstraintsBenchmark benchmark = new ConstraintsBenchmark(network);
            for (QuestionKind kind : QuestionKind.values()) {
                if (kind.name().startsWith("THREE_BY")
                        || kind == QuestionKind.LEAST_OVERLAP
                        || (args.length > 0 && !kind.toString().matches(args[0]))) {
                    continue;
                }
                List<List<Task>> questions = benchmark.questions(kind, 10);
                questions.forEach(benchmark::solve);
                List<Task> tasks = questions.get(kind.ordinal() % questions.size());
                ConstraintsBenchmark.Timed ours = benchmark.solve(tasks);
                Task task = tasks.size() == 1 ? tasks.get(0) : Task.ofGroup(tasks);
                ConstraintModel.Outcome theirs = ConstraintModel.solve(task, Duration.ofSeconds(10));
                double cost = ours.cost();
                Bench.row(
                        "%s | %s | %.0f, %s | %.1f | %.0f | %.0f | %,.0f",
                        name,
                        kind,
                        cost,
                        ours.status(),
                        ours.millis(),
                        theirs.cost(),
                        theirs.bound(),
                        1000 * theirs.seconds());
                if (cost < theirs.bound() - 1e-6 || theirs.cost() < ours.bound() - 1e-6) {
                    throw new IllegalStateException("The two disagree");
                }
            }
        }
    }
}
