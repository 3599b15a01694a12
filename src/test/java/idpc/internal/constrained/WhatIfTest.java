package idpc.internal.constrained;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.PlainLoop;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.constrained.ConstraintsTest.Case;
import idpc.internal.constrained.ConstraintsTest.Kind;
import idpc.internal.message.InputException;
import idpc.internal.result.Failure;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What-if analyses, and solves of many tasks with the same ends, against a list of every route. */
class WhatIfTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static SolveOptions options(Algorithm algorithm) {
        return SolveOptions.of(algorithm, 1L, null, 300L, null, UnaryOperator.identity());
    }

    @ParameterizedTest
    @EnumSource
    void eachFailureCostsWhatTheListGives(Kind kind) {
        Map<Status, Integer> counts = new HashMap<>();
        int number = 0;
        for (Case test : ConstraintsTest.cases(kind, 240)) {
            WhatIf parts = WhatIf.values()[number++ % 4];
            Task task = parts != WhatIf.RISKS
                    ? test.task()
                    : Task.resolve(test.spec().with(draft -> draft.risks = "duct"), test.all().network);
            TaskSpec spec = parts != WhatIf.RISKS ? test.spec() : test.spec().with(draft -> draft.risks = "duct");
            SolveRequest request = new SolveRequest(
                    List.of(task),
                    options(test.seed() % 2 == 0 ? Algorithm.AUTO : Algorithm.EXACT)
                            .withWhatIf(parts));
            TaskResult result = PlainLoop.solve(request).tasks().get(0);

            assertThat(result.failures())
                    .map(WhatIfTest::part)
                    .containsExactlyInAnyOrderElementsOf(partsOf(result, parts, test));
            for (Failure failure : result.failures()) {
                double cost = test
                        .all()
                        .bestCosts(
                                spec,
                                way -> !uses(way, failure)
                                        && test.all().risksOf(way).noneMatch(part(failure)::equals))
                        .stream()
                        .findFirst()
                        .orElse(NONE);

                assertThat(failure.proved()).isTrue();
                assertThat(requireNonNullElse(failure.cost(), NONE))
                        .as("seed %d, %s", test.seed(), test.spec())
                        .isCloseTo(cost, within(1e-8));
                assertThat(requireNonNullElse(failure.extraCost(), NONE)).isCloseTo(cost - result.cost(), within(1e-8));
                counts.merge(failure.status(), 1, Integer::sum);
            }
            assertThat(result.failures())
                    .map(failure -> -requireNonNullElse(failure.extraCost(), NONE))
                    .isSorted();
        }
        assertThat(counts).containsOnlyKeys(Status.OPTIMAL, Status.INFEASIBLE);
        assertThat(counts.values()).allMatch(count -> count > 150);
    }

    private static String part(Failure failure) {
        return requireNonNullElse(
                failure.domain(),
                requireNonNullElse(failure.node(), requireNonNullElse(failure.risk(), String.valueOf(failure.link()))));
    }

    private static boolean uses(AllRoutes.Way way, Failure failure) {
        return way.domains().contains(part(failure))
                || way.nodes().contains(part(failure))
                || way.links().stream()
                        .anyMatch(link -> String.valueOf(link.number()).equals(part(failure)));
    }

    private static List<String> partsOf(TaskResult result, WhatIf parts, Case test) {
        List<String> ends = new ArrayList<>(test.all().domainsOfEnds(test.spec()));
        ends.addAll(List.of(result.source(), result.target()));
        return result.allRoutes().stream()
                .limit(test.spec().disjoint() == null ? 1 : 2)
                .flatMap(route -> switch (parts) {
                    case DOMAINS -> route.domains().stream();
                    case NODES -> route.path().stream();
                    case LINKS -> route.links().stream().map(String::valueOf);
                    case RISKS -> test.all().risksOf(test.all().find(test.spec(), route.links()));
                })
                .filter(part -> !ends.contains(part))
                .distinct()
                .toList();
    }

    /** An inherited bound is sound only if this is. */
    @Test
    void aTaskThatIncludesAnotherNeverCostsLess() {
        int included = 0;
        for (int seed = 0; seed < 300; seed++) {
            List<Case> tasks = withTheSameEnds(seed);
            List<Double> costs = tasks.stream().map(WhatIfTest::optimum).toList();
            for (int one = 0; one < tasks.size(); one++) {
                for (int other = 0; other < tasks.size(); other++) {
                    if (one != other
                            && tasks.get(one).task().includes(tasks.get(other).task())) {
                        included += costs.get(one) > costs.get(other) ? 1 : 0;
                        assertThat(costs.get(one)).as("seed %d", seed).isGreaterThanOrEqualTo(costs.get(other) - 1e-9);
                    }
                }
            }
        }
        assertThat(included).isGreaterThan(500);
    }

    /** {@code memetic} has no first search to settle its plain tasks, so they share all that they can. */
    @Test
    void tasksThatShareClaimNothingFalse() {
        for (int seed = 0; seed < 400; seed++) {
            boolean onlyPlain = seed % 4 > 0;
            List<Case> tasks = withTheSameEnds(seed).stream()
                    .filter(test -> !onlyPlain || test.task().isPlain())
                    .toList();
            if (tasks.isEmpty()) {
                continue;
            }
            SolveResult solved = PlainLoop.solve(
                    new SolveRequest(tasks.stream().map(Case::task).toList(), options(Algorithm.MEMETIC)));
            for (int task = 0; task < tasks.size(); task++) {
                TaskResult result = solved.tasks().get(task);
                double optimum = optimum(tasks.get(task));

                assertThat(requireNonNullElse(result.lowerBound(), NONE))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(optimum + 1e-8);
                assertThat(requireNonNullElse(result.cost(), NONE))
                        .as("seed %d", seed)
                        .isCloseTo(optimum, within(1e-8));
            }
        }
    }

    private static double optimum(Case test) {
        return test.all().bestCosts(test.spec()).stream().findFirst().orElse(NONE);
    }

    private static List<Case> withTheSameEnds(int seed) {
        AllRoutes all = new AllRoutes(seed);
        TaskSpec ends = all.draw(0, false);
        List<Case> cases = new ArrayList<>();
        for (int variant = 0; variant < 14; variant++) {
            TaskSpec drawn = variant < 10
                    ? all.draw(variant % 3, variant > 5)
                    : Kind.values()[1 + variant % 2].draw(all, seed + variant);
            TaskSpec spec = drawn.withEnds(ends.source(), ends.target());
            try {
                cases.add(new Case(all, spec, Task.resolve(spec, all.network), seed));
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining("both to be passed and to be avoided");
            }
        }
        return cases;
    }
}
