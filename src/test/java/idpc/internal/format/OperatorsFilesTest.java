package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.QueryScratch;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.QueryColumns;
import idpc.internal.network.Amount;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import idpc.internal.result.Failure;
import idpc.internal.result.Json;
import idpc.internal.result.RouteResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Directions, twins, lists and units, as the files of network operators have them. */
class OperatorsFilesTest {
    private static TaskResult solve(
            Network network, String source, String target, Consumer<TaskSpec.Draft> constraints) {
        return solve(Task.resolve(TaskSpec.between(source, target).with(constraints), network), null);
    }

    private static TaskResult solve(Task task, WhatIf parts) {
        SolveOptions options = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());
        return PlainLoop.solve(new SolveRequest(List.of(task), options.withWhatIf(parts)))
                .tasks()
                .get(0);
    }

    /** The cost from a to d, where the cheap way by b has the attribute's first value and the way by c its second. */
    private static Double costOfDiamond(String column, String byB, String byC, Consumer<TaskSpec.Draft> constraints) {
        String text = "source,target,cost,%s\na,b,1,%s\nb,d,1,%3$s\na,c,5,%3$s\nc,d,5,%3$s".formatted(column, byB, byC);
        return solve(Fixtures.read(text.getBytes(UTF_8)), "a", "d", constraints).cost();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            srlg  # 17;42              # 8    # srlg!=42       # 10
            srlg  # 17|42              # 8    # srlg!=17       # 10
            srlg  # "17,42"            # 8    # srlg!=42       # 10
            srlg  # "17,420"           # 8    # srlg!=420      # 10
            srlg  # 17 420             # 8    # srlg!=17       # 10
            srlg  # 17;42              # 8    # srlg!=4        # 2
            zone  # "[17, 42]"         # []   # zone!=42       # 10
            zone  # "['red', 'Gold']"  # blue # zone!=gold     # 10
            zone  # "{red,gold}"       # gold # zone=gold      # 2
            zone  # red;gold           # gold # zone!=red;gold # 10
            owner # "Acme, Inc."       # Bolt # owner!=Acme    # 2
            owner # "Acme, Inc."       # Bolt # owner!=Acme, Inc. # 10
            id    # 007                # 7    # id!=007        # 10
            speed # 400 Mbps           # 10 Gbps # speed>=10Gbps # 10
            speed # 1.1 Gbps           # 900 Mbps # speed!=1100 Mbit/s # 10
            speed (Mbps) # 400         # 10000 # speed>=0,5Gbps # 10
            latency_ms # 9             # 2    # latency<3000us # 10
            other # 1                  # 1    # id!=1          # 10
            """)
    void aFilterReadsListsIdsAndUnits(String column, String byB, String byC, String filter, double cost) {
        assertThat(costOfDiamond(column, byB, byC, task -> task.linkFilters = List.of(filter)))
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            delay (ms) # 20    # 2     # delay=5000us     # 10
            delay (ms) # 20    # 2     # delay (us)=5000  # 10
            delay_ms   # 20    # 2     # delay=0,022s     # 2
            delay      # 900us # 0.2ms # delay=1ms        # 10
            delay      # 20    # 2     # delay=21,5       # 10
            """)
    void aLimitMayHaveAUnitOrADecimalComma(String column, String byB, String byC, String limit, double cost) {
        assertThat(costOfDiamond(
                        column, byB, byC, task -> task.max = QueryColumns.withLimits(Map.of(), List.of(limit))))
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            delay      # delay<1ms   # does not say what unit
            delay (ms) # delay<1km   # is in 'ms'
            delay      # delay<1,000 # fraction or thousands
            delay      # delay<1 fortnight # not one
            """)
    void aNumberThatCannotBeComparedIsRefused(String column, String filter, String cause) {
        assertThatThrownBy(() -> costOfDiamond(column, "1", "2", task -> task.linkFilters = List.of(filter)))
                .hasMessageContaining(cause);
    }

    @Test
    void oneColumnsDecimalMarkSettlesAnothersThousands() {
        Network network = Fixtures.parse("source,target,cost,capacity|a,b,2.5,\"10,000\"|a,b,1,400");
        assertThat(solve(network, "a", "b", task -> task.linkFilters = List.of("capacity>=1000"))
                        .cost())
                .isEqualTo(2.5);
    }

    @Test
    void aLimitKeepsItsUnitInJson() {
        String json = "{\"max\":{\"delay\":\"1.5 ms\",\"hops\":3}}";
        assertThat(Json.write(Json.read(json, TaskSpec.class))).isEqualTo(json);
    }

    @Test
    void idsAndRisksAreKeptHoweverManyDiffer() {
        Network network = Fixtures.parse(IntStream.range(0, 12_000)
                .mapToObj(link -> "|L%d,a,b,%1$d,%1$d;x%1$d".formatted(link))
                .collect(Collectors.joining("", "id,source,target,cost,srlg", "")));
        assertThat(solve(network, "a", "b", task -> task.linkFilters = List.of("id=L11999"))
                        .cost())
                .isEqualTo(11_999);
        assertThat(solve(network, "a", "b", task -> task.linkFilters = List.of("srlg=x11000"))
                        .cost())
                .isEqualTo(11_000);
    }

    private record Link(int tail, int head, int cost, int costBack, int delay, int delayBack, int risk) {}

    /** One network in the ways in which operators write links whose two directions differ. */
    private static List<String> spellings(List<Link> links, int[] domainOf) {
        BiFunction<String, Function<Link, String>, String> table =
                (header, row) -> header + links.stream().map(row).collect(Collectors.joining());
        BiFunction<Integer, Integer, String> ends =
                (tail, head) -> "\nn%d,n%d,D%d,D%d,".formatted(tail, head, domainOf[tail], domainOf[head]);
        String start = "source,target,source_domain,target_domain,";
        Function<Link, String> bothSides = k -> ends.apply(k.tail, k.head)
                + "%d,%d,%d,%d,%d;9".formatted(k.cost, k.costBack, k.delay, k.delayBack, k.risk);
        Function<Link, String> twoRows = k -> ends.apply(k.tail, k.head)
                + "%d,%d ms,9|%d".formatted(k.cost, k.delay, k.risk)
                + ends.apply(k.head, k.tail)
                + "%d,%dus,\"9,%d\"".formatted(k.costBack, 1000 * k.delayBack, k.risk);
        String nodes = IntStream.range(0, domainOf.length)
                .mapToObj(node -> "node [ id \"n%d\" domain \"D%d\" ]\n".formatted(node, domainOf[node]))
                .collect(Collectors.joining());
        String edge = "edge [ source \"n%d\" target \"n%d\" cost %d delay %d srlg \"[%d, 9]\" ]\n";
        return List.of(
                table.apply(start + "cost,reverse_cost,delay (ms),reverse_delay (ms),srlg", bothSides),
                table.apply(start + "metric_a,metric_z,Delay A (ms),Delay Z (ms),srlg", bothSides),
                table.apply(start + "cost_ab,cost_ba,fwd_delay_ms,rev_delay_ms,srlg", bothSides),
                table.apply(
                        start + "cost,cost_reverse,delay_ms,reverse_delay_ms,srlg",
                        k -> ends.apply(k.head, k.tail)
                                + "%d,%d,%d,%d,%d;9".formatted(k.costBack, k.cost, k.delayBack, k.delay, k.risk)),
                table.apply(start + "cost,delay,srlg", twoRows),
                table.apply(
                                "graph [ directed 1 delay_unit \"ms\"\n" + nodes,
                                k -> edge.formatted(k.tail, k.head, k.cost, k.delay, k.risk)
                                        + edge.formatted(k.head, k.tail, k.costBack, k.delayBack, k.risk))
                        + "]");
    }

    @Test
    void everySpellingOfANetworkGivesTheSameAnswers() {
        Set<Status> seen = new HashSet<>();
        for (int seed = 0; seed < 120; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] domainOf = random.ints(8, 0, 5).toArray();
            // No two links are parallel, for nothing says which of their rows would belong together.
            List<Link> links = IntStream.range(0, 64)
                    .filter(pair -> pair / 8 < pair % 8 && (pair % 8 == pair / 8 + 1 || random.nextInt(3) == 0))
                    .mapToObj(pair -> new Link(
                            pair / 8,
                            pair % 8,
                            random.nextInt(1, 20),
                            random.nextInt(1, 20),
                            random.nextInt(1, 9),
                            random.nextInt(1, 9),
                            random.nextInt(5)))
                    .toList();
            List<Consumer<TaskSpec.Draft>> questions = List.of(
                    task -> task.max = Map.of("delay", Amount.parse("0.009s")),
                    task -> task.linkFilters = List.of("delay<=5ms", "srlg!=2"),
                    task -> task.disjoint = TaskSpec.Disjoint.LINKS);
            List<Network> networks = spellings(links, domainOf).stream()
                    .map(text -> Fixtures.read(text.getBytes(UTF_8)))
                    .toList();
            for (Consumer<TaskSpec.Draft> question : questions) {
                List<TaskResult> answers = networks.stream()
                        .map(network -> solve(network, "n7", "n0", question))
                        .toList();
                assertThat(answers)
                        .as("seed %d", seed)
                        .map(TaskResult::cost)
                        .containsOnly(answers.get(4).cost());
                seen.add(answers.get(0).status());
            }
        }
        assertThat(seen).containsOnly(Status.OPTIMAL, Status.INFEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,cost|a,b,1|b,a,1|a,c,4|c,a,4|c,b,4|b,c,4",
                "graph [ directed 0|node [ id \"a\" ] node [ id \"b\" ] node [ id \"c\" ]|edge [ source \"a\" target \"b\" cost 1 ] edge [ source \"b\" target \"a\" cost 1 ]|edge [ source \"a\" target \"c\" cost 4 ] edge [ source \"c\" target \"a\" cost 4 ] edge [ source \"b\" target \"c\" cost 4 ] ]"
            })
    void aLinkThatIsListedInEachDirectionIsOneLink(String text) {
        Network network = Fixtures.parse(text);

        assertThat(network.warnings()).anyMatch(warning -> warning.contains("once in each direction"));
        assertThat(solve(network, "a", "b", task -> task.disjoint = TaskSpec.Disjoint.LINKS)
                        .cost())
                .isEqualTo(9);
        assertThat(solve(Task.resolve(TaskSpec.between("a", "b"), network), WhatIf.LINKS)
                        .failures())
                .map(Failure::extraCost)
                .containsExactly(7.0);
    }

    @Test
    void theTextFormatHasTwinsToo() {
        Links links = Fixtures.parse("3 1|1 3|1 2 3|2 1 5|1 2 5|2 3 1").links();
        assertThat(IntStream.range(0, 3).map(links::physical)).containsExactly(0, 0, 2);
    }

    @Test
    void parallelLinksStayParallelIfTheySaySoOrAreTheException() {
        for (String text : List.of(
                "source,target,cost,directed|a,b,1,false|b,a,1,false",
                "source,target,cost|a,b,1|b,a,1|b,c,1|c,d,1|d,e,1")) {
            assertThat(solve(Fixtures.parse(text), "a", "b", task -> task.disjoint = TaskSpec.Disjoint.LINKS)
                            .cost())
                    .isEqualTo(2);
        }
    }

    @Test
    void aNegativeReverseCostClosesAWayWhateverTheWeight() {
        byte[] text = "source,target,cost,reverse_cost,delay,reverse_delay\na,b,1,-1,2,3".getBytes(UTF_8);
        Network network = Fixtures.read(text, ReadOptions.NONE.withWeightAndDomain("delay", null), Fixtures.LIMITS);
        assertThat(solve(network, "b", "a", task -> {}).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aConflictKeepsTheEndsWhereLabelsLookLikeIds() {
        Network network = Fixtures.parse(
                        "graph [ node [ id 1 label \"2\" ] node [ id 2 label \"3\" ] node [ id 3 label \"4\" ] node [ id 4 label \"1\" ]"
                                + " edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]")
                .withLabelsFirst();
        assertThat(solve(network, "2", "4", task -> task.avoidNodes = List.of("3", "1"))
                        .conflict()
                        .avoidNodes())
                .containsExactly("3");
    }

    @Test
    void withoutDomainsAlternativesDifferInTheirNodes() {
        Network network = Fixtures.parse("source,target,cost|a,b,1|b,c,1|a,c,3");
        assertThat(solve(network, "a", "c", task -> task.alternatives = 5).routes())
                .map(RouteResult::cost)
                .containsExactly(2.0, 3.0);
    }

    @Test
    void aLoopOverAWeightThatRoundingHidesIsCutOut() {
        Network network = Fixtures.parse(IntStream.range(0, 20)
                .mapToObj(leaf -> "|h,l" + leaf + ",5000.5")
                .collect(Collectors.joining("", "source,target,cost|a,x,5000.5|x,b,5000.5|x,h,0.0000000000001", "")));
        PlainSearch search = new PlainSearch(
                Task.resolve(TaskSpec.between("a", "b"), network),
                PlainLoop.prepared(network.graph(), 2),
                new QueryScratch(network),
                Double.POSITIVE_INFINITY,
                PlainSearch.NO_LIMIT,
                new MemoryBudget(1 << 20));
        PlainLoop.until(() -> search.advance(TimeSlice.of(Duration.ZERO)));
        assertThat(search.route().hops()).isEqualTo(2);
    }
}
