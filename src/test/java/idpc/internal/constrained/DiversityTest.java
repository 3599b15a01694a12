package idpc.internal.constrained;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.constrained.AllRoutes.Way;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.GroupResult;
import idpc.internal.result.Json;
import idpc.internal.result.RouteResult;
import idpc.internal.result.Shared;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, the least overlap and a route to differ from, against a list of every route. */
class DiversityTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final SolveOptions AUTO = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());

    private static TaskSpec ruled(TaskSpec task, int seed) {
        return task.with(draft -> {
            draft.disjoint = TaskSpec.Disjoint.values()[Math.max(0, seed % 4 - 1)];
            draft.risks = seed % 5 < 2 ? "duct" : null;
            draft.minimize =
                    List.of("weight", "weight", "delay", "domains", "hops").get(seed / 20 % 5);
        });
    }

    /** Solves in the smallest steps. Each report on the way must be sound, and must come back from a checkpoint. */
    private static SolveResult solve(AllRoutes all, List<TaskSpec> tasks, double optimum) {
        SolveRequest request = new SolveRequest(
                tasks.stream().map(task -> Task.resolve(task, all.network)).toList(), AUTO);
        Workspace workspace = PlainLoop.workspace();
        try (Search search = Search.of(request, new MemoryBudget(1 << 28))) {
            for (int steps = 1; !search.isFinished(); steps++) {
                Step step = search.nextStep(1);
                step.run(workspace, TimeSlice.of(Duration.ZERO));
                step.commit();
                SolveResult now = search.result(0).stoppedBy(null);
                Double bound = now.groups() == null
                        ? now.tasks().get(0).lowerBound()
                        : now.groups().get(0).lowerBound();
                assertThat(requireNonNullElse(bound, NONE)).as("%s", tasks).isLessThanOrEqualTo(optimum + 1e-8);
                if (steps == 9 || search.isFinished()) {
                    SolveRequest resumed =
                            request.resumedFrom(Json.read(Json.write(search.checkpoint(0)), Checkpoint.class));
                    assertThat(Json.write(resumed.resultSoFar().groups())).isEqualTo(Json.write(now.groups()));
                    assertThat(resumed.resultSoFar().tasks())
                            .map(task -> Arrays.asList(task.status(), task.links(), task.shared()))
                            .isEqualTo(now.tasks().stream()
                                    .map(task -> Arrays.asList(task.status(), task.links(), task.shared()))
                                    .toList());
                }
            }
            return search.result(0);
        }
    }

    private static double leastCost(AllRoutes all, List<TaskSpec> tasks) {
        return leastCost(all, tasks.get(0), tasks.stream().map(all::of).toList(), new ArrayList<>(), 0, NONE);
    }

    private static double leastCost(
            AllRoutes all, TaskSpec rule, List<List<Way>> ways, List<Way> chosen, double cost, double toBeat) {
        if (chosen.size() == ways.size()) {
            return cost;
        }
        double best = toBeat;
        for (Way way : ways.get(chosen.size())) {
            if (cost + way.total(rule.minimize()) < best
                    && chosen.stream().allMatch(other -> all.areDisjoint(rule, way, other))) {
                chosen.add(way);
                best = leastCost(all, rule, ways, chosen, cost + way.total(rule.minimize()), best);
                chosen.remove(chosen.size() - 1);
            }
        }
        return best;
    }

    @Test
    void aGroupCostsWhatTheListGivesAndItsConflictLeavesNoAnswer() {
        Map<String, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < 1500; seed++) {
            AllRoutes all = new AllRoutes(seed);
            TaskSpec first = all.draw(seed % 2, false);
            List<TaskSpec> tasks = new ArrayList<>();
            for (int member = 0; member < 2 + seed % 7 / 3; member++) {
                TaskSpec other = all.draw(seed / 3 % 2, true).with(draft -> draft.avoidNodes = null);
                TaskSpec task = member == 0 || (seed >> member) % 3 == 0
                        ? first
                        : seed % 11 < 4 ? other.withEnds(first.source(), first.target()) : other;
                tasks.add(ruled(task, seed).with(draft -> draft.group = "g"));
            }
            double optimum = leastCost(all, tasks);

            SolveResult result = solve(all, tasks, optimum);

            GroupResult group = result.groups().get(0);
            assertThat(requireNonNullElse(group.cost(), NONE))
                    .as("seed %d", seed)
                    .isCloseTo(optimum, within(1e-8));
            assertThat(result.tasks())
                    .map(TaskResult::status)
                    .containsOnly(optimum < NONE ? Status.OPTIMAL : Status.INFEASIBLE, group.status());
            if (optimum < NONE) {
                List<List<Way>> given = IntStream.range(0, tasks.size())
                        .mapToObj(task -> List.of(all.find(
                                tasks.get(task), result.tasks().get(task).links())))
                        .toList();
                assertThat(leastCost(all, tasks.get(0), given, new ArrayList<>(), 0, NONE))
                        .isCloseTo(optimum, within(1e-8));
            } else {
                assertThat(leastCost(all, group.conflict())).as("seed %d", seed).isInfinite();
                counts.merge(group.conflict().size() < tasks.size() ? "fewer members" : "all members", 1, Integer::sum);
            }
            counts.merge(Math.min(3, tasks.size()) + " " + group.status(), 1, Integer::sum);
        }
        assertThat(counts)
                .hasSize(6)
                .allSatisfy((kind, count) -> assertThat(count).as(kind).isGreaterThan(40));
    }

    private record Rank(int shared, double cost) {
        static final Comparator<Rank> ORDER =
                Comparator.comparingInt(Rank::shared).thenComparingDouble(Rank::cost);
    }

    private static Set<String> names(List<Shared> shared, boolean onlyUnavoidable) {
        return shared.stream()
                .filter(part -> part.unavoidable() || !onlyUnavoidable)
                .map(part -> part.link() != null
                        ? "link " + part.link()
                        : part.node() != null
                                ? "node " + part.node()
                                : part.domain() != null ? "domain " + part.domain() : "risk " + part.risk())
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"pair", "group", "given"})
    void theLeastOverlapIsWhatTheListGives(String kind) {
        Map<String, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < 700; seed++) {
            AllRoutes all = new AllRoutes(seed);
            TaskSpec one = ruled(all.draw(seed % 3, false), seed).with(draft -> draft.overlap = TaskSpec.Overlap.LEAST);
            TaskSpec other = kind.equals("pair") || seed % 3 == 0
                    ? one
                    : ruled(all.draw(0, false), seed).with(draft -> draft.overlap = TaskSpec.Overlap.LEAST);
            List<Way> own = all.of(one);
            List<Way> others = all.of(other);
            if (own.size() * others.size() > 10_000
                    || others.isEmpty()
                    || others.get(0).links().isEmpty()) {
                continue;
            }
            boolean isGiven = kind.equals("given");
            Way given = all.through(others.get(seed % others.size()).nodes());
            Rank least = own.stream()
                    .flatMap(a -> (isGiven ? Stream.of(given) : others.stream())
                            .map(b -> new Rank(
                                    all.shared(one, a, b).size(),
                                    a.total(one.minimize()) + (isGiven ? 0 : b.total(one.minimize())))))
                    .min(Rank.ORDER)
                    .orElse(new Rank(0, NONE));
            List<TaskSpec> tasks = kind.equals("group")
                    ? Stream.of(one, other)
                            .map(task -> task.with(draft -> draft.group = "g"))
                            .toList()
                    : List.of(one.with(draft -> draft.diverseFrom = isGiven ? given.nodes() : null));

            SolveResult result = solve(all, tasks, least.cost());

            TaskResult task = result.tasks().get(0);
            assertThat(task.status()).as("seed %d", seed).isEqualTo(own.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
            if (!own.isEmpty()) {
                List<RouteResult> routes = result.tasks().stream()
                        .flatMap(each -> each.allRoutes().stream())
                        .toList();
                List<Shared> listed =
                        kind.equals("group") ? result.groups().get(0).shared() : task.shared();
                Set<String> shared = all.shared(
                        one,
                        all.find(one, routes.get(0).links()),
                        isGiven ? given : all.find(other, routes.get(1).links()));
                assertThat(names(listed, false))
                        .as("seed %d", seed)
                        .isEqualTo(shared)
                        .hasSize(least.shared());
                assertThat(routes.stream().mapToDouble(RouteResult::cost).sum())
                        .as("seed %d", seed)
                        .isCloseTo(least.cost(), within(1e-8));
                Stream.concat(own.stream(), isGiven ? Stream.empty() : others.stream())
                        .forEach(way -> shared.retainAll(all.partsOf(one, way)));
                assertThat(names(listed, true)).as("seed %d", seed).isEqualTo(shared);
                counts.merge(
                        listed.isEmpty() ? "none" : shared.size() == listed.size() ? "unavoidable" : "chosen",
                        1,
                        Integer::sum);
            }
        }
        assertThat(counts)
                .hasSize(3)
                .allSatisfy((what, count) -> assertThat(count).as(what).isGreaterThan(10));
    }

    @Test
    void aRouteThatIsDiverseFromAGivenOneIsTheCheapestSuch() {
        Map<Status, Integer> counts = new HashMap<>();
        for (int seed = 0; seed < 1000; seed++) {
            AllRoutes all = new AllRoutes(seed);
            TaskSpec task = ruled(all.draw(seed % 2, true), seed).with(draft -> draft.avoidNodes = null);
            List<Way> others =
                    all.of(seed % 3 == 0 ? all.draw(0, false) : TaskSpec.between(task.target(), task.source()));
            if (others.isEmpty() || others.get(0).links().isEmpty()) {
                continue;
            }
            Way given = all.through(others.get(0).nodes());
            ToDoubleFunction<TaskSpec> optimum = spec -> all.of(spec).stream()
                    .filter(way -> spec.disjoint() == null || all.areDisjoint(spec, way, given))
                    .mapToDouble(way -> way.total(spec.minimize()))
                    .min()
                    .orElse(NONE);

            TaskResult result = solve(
                            all,
                            List.of(task.with(draft -> draft.diverseFrom = given.nodes())),
                            optimum.applyAsDouble(task))
                    .tasks()
                    .get(0);

            assertThat(requireNonNullElse(result.cost(), NONE))
                    .as("seed %d", seed)
                    .isCloseTo(optimum.applyAsDouble(task), within(1e-8));
            if (result.cost() == null) {
                assertThat(optimum.applyAsDouble(result.conflict().withEnds(task.source(), task.target())))
                        .isInfinite();
            }
            counts.merge(result.status(), 1, Integer::sum);
        }
        assertThat(counts)
                .containsOnlyKeys(Status.OPTIMAL, Status.INFEASIBLE)
                .allSatisfy((status, count) -> assertThat(count).isGreaterThan(150));
    }

    @Test
    void eightRoutesBetweenTheSameEndsDoNotPayForTheirSymmetry() {
        // Twelve ways in six domains, so that the flow's eight cheapest are not domain-disjoint, and no eight are.
        Network network = Fixtures.parse(IntStream.range(0, 12)
                .mapToObj(way -> "|s,m%d,%1$d,S,D%d|m%1$d,t,1,D%2$d,T".formatted(way, way / 2))
                .collect(Collectors.joining("", "source,target,cost,source_domain,target_domain", "")));
        IntFunction<GroupResult> ofSize = size -> PlainLoop.solve(
                        new SolveRequest(
                                Collections.nCopies(
                                        size,
                                        Task.resolve(
                                                TaskSpec.between("s", "t").with(task -> {
                                                    task.group = "g";
                                                    task.disjoint = TaskSpec.Disjoint.DOMAINS;
                                                }),
                                                network)),
                                AUTO),
                        1 << 28,
                        5000)
                .groups()
                .get(0);

        assertThat(ofSize.apply(6)).matches(group -> group.status() == Status.OPTIMAL && group.cost() == 36);
        assertThat(ofSize.apply(8))
                .matches(group ->
                        group.status() == Status.INFEASIBLE && group.conflict().size() == 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'group': 'g'}                                           | 1 | a group needs disjoint
            {'overlap': 'least'}                                     | 1 | overlap needs disjoint
            {'diverseFrom': ['a', 'b']}                              | 1 | diverseFrom needs disjoint
            {'disjoint': 'links', 'risks': 'pipe'}                   | 1 | no link attribute 'pipe'
            {'disjoint': 'links', 'risks': 'duct', 'riskValues': ['z']} | 1 | no link has the risk 'z'
            {'disjoint': 'links', 'diverseFrom': ['a', 'c']}         | 1 | no link joins a and c
            {'disjoint': 'links', 'diverseFrom': ['a']}              | 1 | at least two
            {'disjoint': 'links', 'group': 'g', 'alternatives': 2}   | 1 | alternatives goes with neither
            {'disjoint': 'links', 'group': 'g'}                      | 9 | limit of 8
            {'disjoint': 'links', 'group': 'g', 'overlap': 'least'}  | 3 | overlap is for two routes
            """)
    void badInputNamesItsCause(String json, int copies, String cause) {
        TaskSpec spec = Json.read(json.replace('\'', '"'), TaskSpec.class).withEnds("a", "c");
        Network network = Fixtures.parse("source,target,duct|a,b,x|b,c,y");
        assertThatThrownBy(() -> new SolveRequest(Collections.nCopies(copies, Task.resolve(spec, network)), AUTO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"disjoint\": \"nodes\"",
                "\"risks\": \"duct\"",
                "\"overlap\": \"least\"",
                "\"minimize\": \"hops\""
            })
    void theTasksOfAGroupMustAgree(String field) {
        Network network = Fixtures.parse("source,target,cost,duct|a,b,2,x|b,c,2,y");
        ObjectNode usual = Json.read(
                "{\"source\": \"a\", \"target\": \"c\", \"group\": \"g\", \"disjoint\": \"links\"}", ObjectNode.class);
        List<Task> tasks = Stream.of(usual, usual.deepCopy().setAll(Json.read("{" + field + "}", ObjectNode.class)))
                .map(json -> Task.resolve(Json.MAPPER.convertValue(json, TaskSpec.class), network))
                .toList();
        assertThatThrownBy(() -> new SolveRequest(tasks, AUTO))
                .hasMessageContaining("must agree on " + field.split("\"", -1)[1]);
    }
}
