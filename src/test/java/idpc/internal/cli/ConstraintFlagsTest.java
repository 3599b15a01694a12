package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintFlagsTest {
    /** The cheapest route, S A B T, leaves no second one. Links 6 and 7 are parallel. */
    private static final String TRAP = """
            source,target,cost,delay,capacity,loss,source_domain,target_domain
            S,A,1,5,100,-1,s,a
            A,B,1,5,10,0,a,b
            B,T,1,5,100,0,b,t
            S,B,3,1,100,,s,b
            A,C,2,1,100,0,a,c
            C,T,2,9,100,0,c,t
            C,T,4,1,,0,c,t
            """;

    @TempDir
    Path folder;

    private Path network;

    @BeforeEach
    void writeTheNetwork() throws IOException {
        network = Files.writeString(folder.resolve("trap.csv"), TRAP);
    }

    private Cli run(String command, String flags, Object... more) {
        return Cli.run(Stream.of(
                        new Object[] {command, network, "--directed", "--source", "S", "--target", "T"},
                        flags.split(" "),
                        more)
                .flatMap(Arrays::stream)
                .toArray());
    }

    private JsonNode solve(String flags) throws IOException {
        return run("solve", flags + " --json").tasks().get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --avoid-link B A                   | 4 | [4,3]
            --links capacity>=100              | 4 | [4,3]
            --via C                            | 5 | [1,5,6]
            --via-domain a --via-domain c      | 5 | [1,5,6]
            --via C --max delay=7              | 7 | [1,5,7]
            --max hops=2                       | 4 | [4,3]
            --minimize delay                   | 6 | [4,3]
            --minimize domains                 | 3 | [4,3]
            --disjoint links                   | 9 | [4,3]
            --disjoint domains --max delay=7   | 11 | [4,3]
            --alternatives 3                   | 3 | [1,2,3]
            """)
    void everyAlgorithmOfOursHonoursEachFlag(String flags, int cost, String links) throws IOException {
        for (String algorithm : new String[] {"auto", "exact", "memetic"}) {
            JsonNode task = solve(flags + " --algorithm " + algorithm);
            assertThat(task.get("cost").asInt()).as(algorithm).isEqualTo(cost);
            assertThat(task.get("links")).as(algorithm).hasToString(links);
            assertThat(task.get("status").asText()).as(algorithm).isEqualTo("optimal");
        }
    }

    @Test
    void aResultRepeatsItsConstraintsAndGivesItsTotals() throws IOException {
        JsonNode task = solve("--via C --max delay=7 --max hops=9");
        assertThat(task.get("constraints")).hasToString("{\"via\":[\"C\"],\"max\":{\"delay\":7,\"hops\":9}}");
        assertThat(task.get("totals")).hasToString("{\"delay\":7,\"hops\":3}");
    }

    @Test
    void aConflictLeavesOutWhatDoesNoHarm() throws IOException {
        String flags = "--via C --max delay=6 --max hops=9 --avoid-node B";
        assertThat(solve(flags).get("conflict")).hasToString("{\"via\":[\"C\"],\"max\":{\"delay\":6}}");
        assertThat(solve("--via C --avoid-domain c --max hops=9").get("conflict"))
                .hasToString("{\"avoidDomains\":[\"c\"],\"via\":[\"C\"]}");
        assertThat(Cli.run("solve", "example:europe", "--avoid-domain", "France")
                        .out())
                .contains("enough to leave no route: avoid domain France");
    }

    @Test
    void theWeightKeepsItsNameBesideItsUnitAndADroppedLinkNeedsNoMetric() throws IOException {
        Files.writeString(network, "source,target,latency,toll\nS,1.0,2 ms,1\n1.0,T,2 ms,1\nS,T,3 ms,5\nS,X,,\n");
        assertThat(solve("--skip-unweighted --minimize toll --max latency=4 --via 1.0")
                        .get("totals"))
                .hasToString("{\"toll\":2,\"latency\":4}");
    }

    @Test
    void aFilterCountsTheLinksThatLackItsAttribute() {
        assertThat(run("solve", "--links capacity>=100").err()).contains("1 link", "capacity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --max speed=3                     | delay, capacity
            --links speed>3                   | capacity
            --minimize loss                   | loss
            --max capacity=5                  | capacity
            --via A --avoid-node A            | avoid
            --via A --disjoint links          | disjoint
            --alternatives 101                | 100
            --max delay                       | delay=30
            --via C --algorithm dmfea2        | via
            --max hops=3 --algorithm pga      | max
            """)
    void badConstraintsAreRefusedByName(String flags, String named) {
        Cli refused = run("solve", flags);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmfea2", "mfea", "ga", "pga", "tlga"})
    void thePapersAlgorithmsKeepOffExcludedLinks(String algorithm) throws IOException {
        assertThat(solve("--avoid-link S B --links capacity>=100 --evaluations 2000 --algorithm " + algorithm)
                        .get("links"))
                .hasToString("[1,5,6]");
    }

    @Test
    void eachOutputShowsBothRoutesOfAPair() throws IOException {
        assertThat(run("solve", "--disjoint nodes").out())
                .containsSubsequence("total cost 9", "route 1: cost 4", "route 2: cost 5");
        assertThat(run("solve", "--disjoint nodes --format csv").out().lines()).hasSize(1 + 3 + 4);
        Cli map = Cli.run("solve", "example:europe", "--alternatives", 3, "--format", "geojson");
        assertThat(Json.MAPPER.readTree(map.out()).findValuesAsText("type"))
                .filteredOn("LineString"::equals)
                .hasSize(3);
    }

    @Test
    void eachRowOfAQueriesFileHasItsOwnConstraints() throws IOException {
        Path queries = Files.writeString(folder.resolve("queries.csv"), """
                source,target,via,avoid_links,max_delay,disjoint
                S,T,,,,
                S,T,C,,7,
                S,T,,A--B; S--B,,
                S,T,,,,nodes
                """);
        JsonNode tasks = Cli.run("solve", network, "--directed", "--queries", queries, "--json")
                .tasks();
        assertThat(tasks).map(task -> task.get("cost").asInt()).containsExactly(3, 7, 5, 9);

        Files.writeString(queries, "source,target,via\nS,T,C\nS,T,Z\n");
        assertThat(Cli.run("solve", network, "--queries", queries).err()).contains("line 3", "'Z'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --path S,A,B,T --via C                                   | 3 | C
            --path S,A,B,T --max delay=14                            | 3 | delay
            --path S,A,B,T --links capacity>10                       | 3 | A
            --path S,A,C,T --max delay=7                             | 0 | costs 7
            --route-links 1,5,6 --max delay=7                        | 3 | delay
            --path S,A,B,T --other-path S,B,T --disjoint links       | 3 | share
            --path S,A,C,T --other-path S,B,T --disjoint domains     | 0 | Together
            """)
    void verifyHoldsARouteToTheConstraints(String flags, int status, String said) {
        Cli verdict = run("verify", flags);
        assertThat(verdict.out()).contains(said);
        assertThat(verdict.status()).isEqualTo(status);
    }

    @Test
    void aWhatIfRanksTheFailuresAsTextAndAsCsv() {
        assertThat(run("solve", "--what-if nodes").out())
                .containsSubsequence("worst first", "B  +2 ", "cost 5 (proved)", "A  +1 ");
        assertThat(run("solve", "--what-if links --avoid-node C --format csv")
                        .out()
                        .lines()
                        .map(row -> row.split(",", 9)[8]))
                .containsExactly(
                        "rank,failed_domain,failed_node,failed_link,stops,status_without,cost_without,lower_bound_without,extra_cost,proved,path_without,id,failed_risk",
                        "1,,,3,B;T,infeasible,,,,true,,,",
                        "2,,,1,S;A,optimal,4,4,1,true,S;B;T,,",
                        "3,,,2,A;B,optimal,4,4,1,true,S;B;T,,");
        assertThat(run("solve", "--what-if links --algorithm dmfea2").err()).contains("dmfea2 cannot run a what-if");
    }

    @Test
    void aRouteToStartFromWinsATieAndMayNameNodesThatAreGone() throws IOException {
        Files.writeString(
                network,
                "source,target,cost,source_domain,target_domain\nS,A,1,s,a\nA,T,1,a,t\nS,B,1,s,b\nB,T,1,b,t\n");

        assertThat(run("solve", "--json --start-from S,A,T")
                        .tasks()
                        .at("/0/path/1")
                        .asText())
                .isEqualTo("A");
        assertThat(run("solve", "--json --start-from S --start-from B --start-from T")
                        .tasks()
                        .at("/0/path/1")
                        .asText())
                .isEqualTo("B");
        Cli changed = run("solve", "--start-from S,X,T");
        assertThat(changed.status()).isZero();
        assertThat(changed.err()).contains("'X'", "repaired or dropped");
    }

    @Test
    void aResultSaysWhyItStoppedAndWhichFlagGivesMore() {
        assertThat(run("solve", "--json").out()).contains("\"stopReason\":\"proof\"");
        assertThat(run("solve", "--algorithm dmfea2 --evaluations 200").out())
                .contains("stopped by the limit on evaluations (--evaluations gives more)");
    }
}
