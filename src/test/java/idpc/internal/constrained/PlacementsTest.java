package idpc.internal.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Amount;
import idpc.internal.network.Network;
import idpc.internal.placement.Placing;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Placements of small random cases, against every combination of every route. */
class PlacementsTest {
    private static final int MOST_COMBINATIONS = 20_000;

    /** One way to place a demand. An arc is its link's number and its tail. */
    private record Option(Map<String, Integer> capacityOfArcs, double cost) {}

    private record Value(double placed, double cost) {
        boolean beats(Value other) {
            return placed > other.placed + 1e-9 || (placed > other.placed - 1e-9 && cost < other.cost);
        }
    }

    private final Map<String, Integer> seen = new HashMap<>();

    /** Demands without bandwidth make a case too large to be tried exhaustively, and change nothing else. */
    @ParameterizedTest
    @ValueSource(ints = {0, 41})
    void noBoundPassesTheOptimumAndSmallCasesReachIt(int idleDemands) {
        int cases = 0;
        for (int seed = 0; cases < (idleDemands == 0 ? 200 : 80); seed++) {
            AllRoutes all = new AllRoutes(seed);
            SplittableRandom random = new SplittableRandom(seed);
            double unit = seed % 3 == 0 ? 0.1 : 1;
            List<TaskSpec> specs = Stream.generate(() -> demand(all, random, unit))
                    .limit(random.nextInt(3, 8))
                    .toList();
            List<List<Option>> options =
                    specs.stream().map(spec -> optionsOf(all, spec)).toList();
            if (options.stream().mapToDouble(own -> own.size() + 1).reduce(1, (a, b) -> a * b) <= MOST_COMBINATIONS) {
                cases++;
                check(all, specs, options, idleDemands, "seed " + seed);
            }
        }
        assertThat(Stream.of("no room", "no route", "detour", "pair", "reached"))
                .as("%s", seen)
                .allMatch(kind -> seen.getOrDefault(kind, 0) > 3);
        assertThat(seen.get("reached")).isGreaterThan(cases * 9 / 10);
    }

    private static TaskSpec demand(AllRoutes all, SplittableRandom random, double unit) {
        return all.draw(random.nextInt(3) / 2, true).with(draft -> {
            draft.minimize = "domains".equals(draft.minimize) ? null : draft.minimize;
            draft.disjoint = draft.via == null && draft.viaDomains == null && random.nextInt(6) == 0
                    ? TaskSpec.Disjoint.LINKS
                    : null;
            draft.bandwidth = Amount.of(unit == 1 ? random.nextInt(1, 3) : random.nextInt(3, 20) / 10.0);
        });
    }

    private static List<Option> optionsOf(AllRoutes all, TaskSpec spec) {
        List<AllRoutes.Way> ways = all.of(spec);
        List<List<AllRoutes.Way>> answers = new ArrayList<>();
        for (int one = 0; one < ways.size(); one++) {
            AllRoutes.Way way = ways.get(one);
            if (spec.disjoint() == null) {
                answers.add(List.of(way));
            } else {
                ways.subList(0, one).stream()
                        .filter(other -> all.areDisjoint(spec, way, other))
                        .forEach(other -> answers.add(List.of(way, other)));
            }
        }
        return answers.stream()
                .map(answer -> {
                    Map<String, Integer> arcs = new HashMap<>();
                    answer.forEach(way -> IntStream.range(0, way.links().size())
                            .forEach(hop -> arcs.put(
                                    way.links().get(hop).number() + " "
                                            + way.nodes().get(hop),
                                    way.links().get(hop).capacity())));
                    return new Option(
                            arcs,
                            answer.stream()
                                    .mapToDouble(way -> way.total(spec.minimize()))
                                    .sum());
                })
                .filter(option -> fits(option, spec, Map.of()))
                .toList();
    }

    private static boolean fits(Option option, TaskSpec spec, Map<String, Double> loads) {
        return option.capacityOfArcs.entrySet().stream()
                .allMatch(arc ->
                        loads.getOrDefault(arc.getKey(), 0.0) + spec.bandwidth().value() <= arc.getValue() + 1e-9);
    }

    private static Value best(List<TaskSpec> specs, List<List<Option>> options, int from, Map<String, Double> loads) {
        if (from == specs.size()) {
            return new Value(0, 0);
        }
        double size = specs.get(from).bandwidth().value();
        Value best = best(specs, options, from + 1, loads);
        for (Option option : options.get(from)) {
            if (fits(option, specs.get(from), loads)) {
                Map<String, Double> more = new HashMap<>(loads);
                option.capacityOfArcs.keySet().forEach(arc -> more.merge(arc, size, Double::sum));
                Value rest = best(specs, options, from + 1, more);
                Value with = new Value(rest.placed + size, rest.cost + size * option.cost);
                best = with.beats(best) ? with : best;
            }
        }
        return best;
    }

    private void check(AllRoutes all, List<TaskSpec> specs, List<List<Option>> options, int idleDemands, String when) {
        TaskSpec idle = TaskSpec.between(specs.get(0).source(), specs.get(0).target())
                .with(draft -> draft.bandwidth = Amount.of(0));
        List<Task> tasks = Stream.concat(specs.stream(), Collections.nCopies(idleDemands, idle).stream())
                .map(spec -> Task.resolve(spec, all.network))
                .toList();
        SolveResult result = solve(new SolveRequest(tasks, options(idleDemands == 0 ? null : 25L)));
        PlacementResult placement = result.placement();
        Value optimum = best(specs, options, 0, Map.of());
        assertThat(placement.placed()).as(when).isLessThan(optimum.placed + 1e-9);
        assertThat(placement.placedBound()).as(when).isGreaterThan(optimum.placed - 1e-9);
        assertThat(placement.lowerBound()).as(when).isLessThan(optimum.cost + 1e-7);
        boolean reached = !optimum.beats(new Value(placement.placed(), placement.cost() - 1e-7));
        seen.merge(reached ? "reached" : "missed", 1, Integer::sum);
        assertThat(reached || placement.status() == Status.FEASIBLE).as(when).isTrue();
        assertThat(idleDemands > 0 || placement.status() == Status.OPTIMAL)
                .as(when)
                .isTrue();
        checkDemands(all, specs, options, result, when);
    }

    private void checkDemands(
            AllRoutes all, List<TaskSpec> specs, List<List<Option>> options, SolveResult result, String when) {
        Map<String, Double> loads = new HashMap<>();
        for (TaskResult task : result.tasks().subList(0, specs.size())) {
            task.allRoutes()
                    .forEach(route -> IntStream.range(0, route.links().size())
                            .forEach(hop -> loads.merge(
                                    route.links().get(hop) + " " + route.path().get(hop),
                                    task.bandwidth(),
                                    Double::sum)));
        }
        assertThat(result.placement().loads().stream().filter(load -> load.load() > 0))
                .as(when)
                .hasSize(loads.size())
                .allSatisfy(load -> {
                    assertThat(load.load()).isCloseTo(loads.get(load.place() + " " + load.source()), within(1e-9));
                    assertThat(load.load()).isLessThanOrEqualTo(load.capacity());
                });
        for (int demand = 0; demand < specs.size(); demand++) {
            TaskSpec spec = specs.get(demand);
            TaskResult task = result.tasks().get(demand);
            boolean hasRoute = !all.bestCosts(spec).isEmpty();
            assertThat(task.status() == Status.INFEASIBLE).as(when).isEqualTo(!hasRoute);
            assertThat(task.reason() == TaskResult.Reason.NO_ROOM).as(when).isEqualTo(hasRoute && !task.placed());
            assertThat(task.placed() || options.get(demand).stream().noneMatch(option -> fits(option, spec, loads)))
                    .as(when)
                    .isTrue();
            seen.merge(
                    task.placed()
                            ? (spec.isPair() ? "pair" : task.status() == Status.FEASIBLE ? "detour" : "direct")
                            : hasRoute ? "no room" : "no route",
                    1,
                    Integer::sum);
        }
    }

    private static SolveOptions options(Long stagnation) {
        return SolveOptions.of(null, null, null, null, stagnation, UnaryOperator.identity())
                .withPlacing(Placing.of("capacity", null));
    }

    private static SolveResult solve(SolveRequest request) {
        try (Search search = run(request)) {
            return search.result(0);
        }
    }

    /** Several steps are out at once, and each pauses as often as it can. */
    private static Search run(SolveRequest request) {
        Search search = Search.of(request, MemoryBudget.unlimited());
        Workspace workspace = PlainLoop.workspace();
        while (!search.isFinished()) {
            List<Step> steps = Stream.generate(() -> search.nextStep(2))
                    .limit(2)
                    .filter(Objects::nonNull)
                    .toList();
            assertThat(steps).isNotEmpty();
            steps.forEach(step -> step.run(workspace, TimeSlice.of(Duration.ZERO)));
            steps.forEach(Step::commit);
        }
        return search;
    }

    /** Forty-five demands of 1 to 9 between two nodes, over three parallel links that hold two thirds of them. */
    private static SolveRequest crowded() {
        Network network = Fixtures.parse("source,target,weight,capacity|a,b,1,50|a,b,2,50|a,b,7,50");
        return new SolveRequest(
                IntStream.range(0, 45)
                        .mapToObj(demand -> Task.resolve(
                                TaskSpec.between("a", "b").with(draft -> draft.bandwidth = Amount.of(1 + demand % 9)),
                                network))
                        .toList(),
                options(45L));
    }

    @Test
    void pricesBoundACaseThatIsTooLargeToTry() {
        PlacementResult placement = solve(crowded()).placement();
        assertThat(List.of(placement.asked(), placement.placed(), placement.placedBound(), placement.cost()))
                .containsExactly(225.0, 150.0, 150.0, 500.0);
        assertThat(placement.status()).isEqualTo(Status.OPTIMAL);
        assertThat(placement.loads().stream().sorted(Comparator.comparingDouble(load -> -load.price())))
                .map(PlacementResult.Load::place)
                .containsExactly(1, 2, 3);
    }

    @Test
    void aLinkThatKeepsAWholeDemandOutSaysSo() {
        Network network = Fixtures.parse("source,target,weight,capacity|a,b,100,10|b,c,1,20");
        List<Task> tasks = Stream.of(6, 5, 11)
                .map(size -> Task.resolve(
                        TaskSpec.between("a", "c").with(draft -> draft.bandwidth = Amount.of(size)), network))
                .toList();
        assertThat(solve(new SolveRequest(tasks, options(null))).placement().loads())
                .map(PlacementResult.Load::turnedAway)
                .containsExactly(16.0, 0.0);
    }

    @Test
    void aCheckpointKeepsThePlacementAndATornOneOverloadsNothing() {
        SolveRequest request = crowded();
        try (Search search = run(request)) {
            Checkpoint stored = Json.read(Json.write(search.checkpoint(0)), Checkpoint.class);
            assertThat(Json.write(request.resumedFrom(stored).resultSoFar().placement()))
                    .isEqualTo(Json.write(search.result(0).placement()));
            Checkpoint.TaskState onFirstLink = new Checkpoint.TaskState(new int[] {0}, null, 1.0, List.of());
            PlacementResult torn = request.resumedFrom(
                            new Checkpoint(0, 0, 0, Collections.nCopies(45, onFirstLink), stored.placement()))
                    .resultSoFar()
                    .placement();
            assertThat(torn.placed()).isBetween(45.0, 50.0);
            assertThat(torn.lowerBound()).isZero();
        }
    }
}
