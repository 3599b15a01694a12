package idpc.internal.constrained;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.Proof;
import idpc.internal.exact.QueryScratch;
import idpc.internal.generate.Families;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.result.RouteResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of task against a list of every route. */
class ConstraintsTest {
    private static final TimeSlice AT_ONCE = TimeSlice.of(Duration.ZERO);

    enum Kind {
        ONE_ROUTE,
        ALTERNATIVES,
        PAIR;

        TaskSpec draw(AllRoutes all, int variant) {
            return switch (this) {
                case ONE_ROUTE -> all.draw(1 + variant % 3, true);
                case ALTERNATIVES ->
                    all.draw(variant % 3, true).with(task -> {
                        task.alternatives = 2 + variant % 7;
                        task.distinct = TaskSpec.Distinct.values()[variant / 3 % 3];
                    });
                case PAIR ->
                    all.draw(variant % 4 / 2, false).with(task -> {
                        task.disjoint = TaskSpec.Disjoint.values()[variant % 3];
                        task.risks = variant % 5 < 2 ? "duct" : null;
                    });
            };
        }
    }

    record Case(AllRoutes all, TaskSpec spec, Task task, long seed) {}

    /** A task whose waypoint is also avoided is refused, and so left out. */
    static List<Case> cases(Kind kind, int networks) {
        List<Case> cases = new ArrayList<>();
        for (int seed = 0; seed < networks; seed++) {
            AllRoutes all = new AllRoutes(seed);
            for (int i = 0; i < 5; i++) {
                TaskSpec spec = kind.draw(all, 5 * seed + i);
                try {
                    cases.add(new Case(all, spec, Task.resolve(spec, all.network), seed));
                } catch (InputException refused) {
                    assertThat(refused).hasMessageContaining("both to be passed and to be avoided");
                }
            }
        }
        assertThat(cases).hasSizeGreaterThan(4 * networks);
        return cases;
    }

    private static TaskResult solve(Task task, Algorithm algorithm) {
        return PlainLoop.solve(new SolveRequest(
                        List.of(task), SolveOptions.of(algorithm, 1L, null, 200L, null, UnaryOperator.identity())))
                .tasks()
                .get(0);
    }

    @ParameterizedTest
    @EnumSource
    void provesWhatTheListGives(Kind kind) {
        Map<Status, Integer> counts = new HashMap<>();
        for (Case test : cases(kind, 800)) {
            Algorithm algorithm = test.task.isPlain()
                    ? Algorithm.AUTO
                    : List.of(Algorithm.AUTO, Algorithm.EXACT, Algorithm.MEMETIC)
                            .get((int) (test.seed % 3));
            TaskResult result = solve(test.task, algorithm);
            List<Double> costs = test.all.bestCosts(test.spec);
            assertThat(result.status())
                    .as("seed %d, %s", test.seed, test.spec)
                    .isEqualTo(costs.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
            counts.merge(result.status(), 1, Integer::sum);
            if (costs.isEmpty()) {
                assertLeastConflict(test, result.conflict());
            } else {
                assertRoutes(test, result, costs);
            }
        }
        assertThat(counts.values()).hasSize(2).allMatch(count -> count > 400);
    }

    private static void assertRoutes(Case test, TaskResult result, List<Double> costs) {
        List<List<Integer>> given = result.routes() == null
                ? List.of(result.links())
                : result.routes().stream().map(RouteResult::links).toList();
        List<AllRoutes.Way> ways =
                given.stream().map(links -> test.all.find(test.spec, links)).toList();
        double[] found = ways.stream()
                .mapToDouble(way -> way.total(test.spec.minimize()))
                .toArray();
        if (test.spec.disjoint() != null) {
            assertThat(test.all.areDisjoint(test.spec, ways.get(0), ways.get(1)))
                    .isTrue();
            found = new double[] {found[0] + found[1]};
        }
        assertThat(found)
                .as("seed %d, %s", test.seed, test.spec)
                .containsExactly(costs.stream().mapToDouble(Double::doubleValue).toArray(), within(1e-8));
        assertThat(result.cost()).isCloseTo(found[0], within(1e-8));
        assertThat(result.path()).isEqualTo(ways.get(0).nodes());
        assertThat(result.constraints()).isEqualTo(test.spec.constraints());
        requireNonNullElse(result.totals(), Map.<String, Double>of())
                .forEach((metric, total) ->
                        assertThat(total).isCloseTo(ways.get(0).total(metric), within(1e-8)));
    }

    /** It leaves no route, and would leave one without any one of its parts. */
    private static void assertLeastConflict(Case test, TaskSpec conflict) {
        Function<TaskSpec, List<Double>> costsUnder =
                some -> test.all.bestCosts(some.withEnds(test.spec.source(), test.spec.target()));
        if (test.spec.constraints() == null) {
            return;
        }
        assertThat(costsUnder.apply(conflict)).isEmpty();
        for (int dropped = 0; dropped < conflict.restrictionCount(); dropped++) {
            BitSet rest = new BitSet();
            rest.set(0, conflict.restrictionCount());
            rest.clear(dropped);
            assertThat(costsUnder.apply(conflict.restrictions(rest)))
                    .as("seed %d, %s", test.seed, conflict)
                    .isNotEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSearchThatIsCutShortClaimsNoProof(Kind kind) {
        int cutShort = 0;
        for (Case test : cases(kind, 400)) {
            List<Double> costs = test.all.bestCosts(test.spec);
            double optimum = costs.isEmpty() ? Double.POSITIVE_INFINITY : costs.get(0);
            Function<Graph, PreparedGraph> prepared = graph -> PlainLoop.prepared(graph, (int) (test.seed % 3));
            ExactSolver search = new ExactSolver(
                    test.task,
                    prepared,
                    new QueryScratch(test.task.network()),
                    Double.POSITIVE_INFINITY,
                    1 + test.seed % 40,
                    new MemoryBudget(0));
            PlainLoop.until(() -> {
                boolean done = search.advance(AT_ONCE);
                assertThat(search.bound())
                        .as("seed %d, %s", test.seed, test.spec)
                        .isLessThanOrEqualTo(optimum + 1e-8);
                return done;
            });
            assertThat(search.routes())
                    .allMatch(route -> RouteChecker.check(test.task, route) instanceof RouteChecker.Legal);
            if (search.isCutShort()) {
                cutShort++;
                assertThat(search.isComplete()).isFalse();
            } else {
                assertThat(test.task.costOf(search.routes())).isCloseTo(optimum, within(1e-8));
            }
        }
        assertThat(cutShort).isGreaterThan(kind == Kind.ONE_ROUTE ? 20 : 100);
    }

    @ParameterizedTest
    @EnumSource
    void theLongSearchProvesTheSameAndACheckpointKeepsIt(Kind kind) {
        for (Case test : cases(kind, 150)) {
            SolveRequest request = new SolveRequest(
                    List.of(test.task), SolveOptions.of(null, null, null, null, null, UnaryOperator.identity()));
            Search search = Search.of(request, new MemoryBudget(1 << 26));
            Workspace workspace = PlainLoop.workspace();
            while (!search.isFinished()) {
                Step step = search.nextStep(1);
                step.run(workspace, AT_ONCE);
                step.commit();
            }
            Checkpoint stored = Json.read(Json.write(search.checkpoint(0)), Checkpoint.class);
            assertThat(Json.write(request.resumedFrom(stored).resultSoFar()))
                    .isEqualTo(Json.write(search.result(0).stoppedBy(null)));
            if (!test.task.isPlain()) {
                Proof proof = new ConstrainedProof(test.task, new MemoryBudget(1 << 26), PlainLoop.room(test.task));
                while (!proof.isFinished()) {
                    proof.advance(AT_ONCE, Double.POSITIVE_INFINITY, workspace.prepared()::of);
                }
                assertThat(proof.bound())
                        .isCloseTo(
                                test.all.bestCosts(test.spec).stream()
                                        .findFirst()
                                        .orElse(Double.POSITIVE_INFINITY),
                                within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DMFEA2", "MFEA", "GA", "PGA", "TLGA"})
    void thePapersAlgorithmsHonourExclusionsAndRefuseTheRestByName(Algorithm algorithm) {
        int found = 0;
        for (Case test : cases(Kind.ONE_ROUTE, 100)) {
            if (test.task.isPlain() && test.spec.minimize() == null) {
                TaskResult result = solve(test.task, algorithm);
                found += result.cost() == null ? 0 : 1;
                assertThat(result.cost() == null
                                || test.all.of(test.spec).stream()
                                        .anyMatch(way -> way.links().stream()
                                                .map(AllRoutes.Link::number)
                                                .toList()
                                                .equals(result.links())))
                        .isTrue();
            } else {
                assertThatThrownBy(() -> solve(test.task, algorithm))
                        .hasMessageMatching(algorithm + " cannot honour (via|max|minimize).*");
            }
        }
        assertThat(found).isGreaterThan(20);
    }

    @Test
    void whereTheRuleBindsHardEvolutionFindsRoutesWithinALooseLimit() {
        Network network = Families.layered(60, 76, 1);
        TaskResult limited = solve(
                Task.resolve(
                        TaskSpec.between(null, null).with(task -> task.max = Map.of("hops", Amount.of(100))), network),
                Algorithm.AUTO);
        assertThat(limited.cost())
                .isLessThan(1.1 * solve(Task.ofFile(network), Algorithm.AUTO).cost());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'minimize': 'speed'}                        | there is no metric 'speed'; the metrics are hops, domains, weight, delay, loss",
                "{'minimize': 'kind'}                         | its values are not all numbers",
                "{'max': {'delay': 5}}                        | link 2 has none",
                "{'minimize': 'loss'}                         | link 1 has -1",
                "{'max': {'hops': -1}}                        | must be a number that is not negative",
                "{'minimize': 'km'}                           | the nodes have no coordinates",
                "{'linkFilters': ['speed>1']}                 | the links have weight, delay, loss, kind",
                "{'linkFilters': ['delay']}                   | is not a link filter",
                "{'linkFilters': ['delay=>3']}                | is not a link filter",
                "{'linkFilters': ['delay>fast']}              | compares numbers with 'fast'",
                "{'linkFilters': ['kind>3']}                  | has values such as 'fibre'",
                "{'via': ['b'], 'avoidNodes': ['b']}          | node b is both to be passed and to be avoided",
                "{'via': ['b', 'b']}                          | is to be passed twice",
                "{'avoidLinks': [['a']]}                      | pairs of nodes",
                "{'disjoint': 'links', 'via': ['b']}          | disjoint goes with neither",
                "{'alternatives': 101}                        | between 1 and 100",
                "{'distinct': 'nodes'}                        | needs alternatives"
            })
    void badInputNamesItsCauseAndTheChoices(String json, String cause) {
        TaskSpec spec = Json.read(json.replace('\'', '"'), TaskSpec.class).withEnds("a", "c");
        assertThatThrownBy(() -> Task.resolve(spec, mixed()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"delay<=9, 3", "delay!=1, 3", "delay!=7, 1 2", "kind=FIBRE, 1 2", "kind != fibre, 3", "weight>1, 3"})
    void aLinkWithoutTheAttributePassesOnlyNotEqual(String filter, String links) {
        Task task = Task.resolve(TaskSpec.between("a", "c").with(spec -> spec.linkFilters = List.of(filter)), mixed());
        assertThat(solve(task, Algorithm.AUTO).links()).map(String::valueOf).containsExactly(links.split(" "));
        assertThat(task.asked().warnings())
                .hasSize(filter.startsWith("weight") ? 0 : 1)
                .allMatch(warning -> warning.contains("1 link without"));
    }

    private static Network mixed() {
        return Fixtures.parse(
                "source,target,weight,source_domain,target_domain,delay,loss,kind|a,b,1,X,Y,1,-1,fibre|b,c,1,Y,Z,,0,fibre|a,c,5,X,Z,7,0,");
    }
}
