package idpc.bench;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Network;
import idpc.internal.task.Task;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;

/**
 * One seeded question of each kind but alternatives, by us and by CP-SAT, which gets ten seconds on every core. It
 * fails if either's cost lies below the other's bound. The arguments name the real networks.
 */
public final class ConstraintsPeerBenchmark {
    private ConstraintsPeerBenchmark() {}

    public static void main(String[] args) throws IOException {
        Bench.row("Network | Kind | Ours | ms | CP-SAT | Its bound | ms");
        for (String name :
                args.length > 0 ? List.of(args) : List.of("rocketfuel-as", "grid-countries", "atlas-carriers-edu")) {
            Network network =
                    Bench.network(Bench.files("real", name + ".csv.gz").get(0));
            ConstraintsBenchmark benchmark = new ConstraintsBenchmark(network);
            for (QuestionKind kind :
                    EnumSet.complementOf(EnumSet.of(QuestionKind.THREE_BY_DOMAINS, QuestionKind.THREE_BY_NODES))) {
                List<Task> tasks = benchmark.questions(kind, 10).stream()
                        .map(spec -> Task.resolve(spec, network))
                        .toList();
                tasks.forEach(benchmark::solve);
                Task task = tasks.get(kind.ordinal() % tasks.size());
                ConstraintsBenchmark.Timed ours = benchmark.solve(task);
                ConstraintModel.Outcome theirs = ConstraintModel.solve(task, Duration.ofSeconds(10));
                double cost = Bench.cost(ours.result());
                Bench.row(
                        "%s | %s | %.0f, %s | %.1f | %.0f | %.0f | %,.0f",
                        name,
                        kind,
                        cost,
                        ours.result().status(),
                        ours.millis(),
                        theirs.cost(),
                        theirs.bound(),
                        1000 * theirs.seconds());
                if (cost < theirs.bound() - 1e-6
                        || theirs.cost()
                                < requireNonNullElse(ours.result().lowerBound(), Double.POSITIVE_INFINITY) - 1e-6) {
                    throw new IllegalStateException("The two disagree");
                }
            }
        }
    }
}
