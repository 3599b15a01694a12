package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiversityFlagsTest {
    /**
     * Three ways from S to T, over A, B and C, at 2, 4 and 8. The first two share a duct. U hangs on T by two fibres in
     * one duct.
     */
    private static final String DUCTS = """
            source,target,cost,duct,source_domain,target_domain
            S,A,1,river,s,a
            A,T,1,,a,t
            S,B,2,river;=rail,s,b
            B,T,2,,b,t
            S,C,4,,s,c
            C,T,4,,c,t
            T,U,1,pier,t,u
            T,U,2,pier,t,u
            """;

    @TempDir
    Path folder;

    private Path network;

    @BeforeEach
    void writeTheNetwork() throws IOException {
        network = Files.writeString(folder.resolve("ducts.csv"), DUCTS);
    }

    private Cli run(String command, String flags) {
        return Cli.run(Stream.concat(Stream.of(command, network), Stream.of(flags.split(" ")))
                .toArray());
    }

    private Cli queries(String rows, String flags) throws IOException {
        return run(
                "solve",
                "--queries " + Files.writeString(folder.resolve("queries.csv"), rows.replace('|', '\n')) + flags);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --target T --disjoint links                                         | 6
            --target T --disjoint links --risks duct                            | 10
            --target T --disjoint links --risks duct --risk-value pier          | 6
            --target T --disjoint nodes --diverse-from S,A,T                    | 4
            --target T --disjoint nodes --diverse-from T,A,S --risks duct       | 8
            --target U --disjoint links                                         | 9
            --target U --disjoint links --risks duct --least-overlap            | 13
            --target U --disjoint nodes --diverse-from S,A,T,U --least-overlap  | 5
            """)
    void everyAlgorithmOfOursHonoursEachFlag(String flags, int cost) throws IOException {
        for (String algorithm : List.of("auto", "exact", "memetic")) {
            JsonNode task = run("solve", "--source S --json --algorithm " + algorithm + " " + flags)
                    .tasks()
                    .get(0);
            assertThat(task.get("cost").asInt()).as(algorithm).isEqualTo(cost);
            assertThat(task.get("status").asText()).as(algorithm).isEqualTo("optimal");
        }
    }

    @Test
    void anImpossiblePairNamesTheRiskAndTheLeastOverlapSharesIt() throws IOException {
        String pair = "--source S --target U --disjoint links --risks duct";
        assertThat(run("solve", pair + " --json").tasks().at("/0/conflict/riskValues"))
                .hasToString("[\"pier\"]");
        assertThat(run("solve", pair + " --least-overlap --json").tasks().at("/0/shared"))
                .singleElement()
                .satisfies(shared -> {
                    assertThat(shared.get("risk").asText()).isEqualTo("pier");
                    assertThat(shared.get("links")).map(JsonNode::asInt).containsExactlyInAnyOrder(7, 8);
                    assertThat(shared.get("unavoidable").asBoolean()).isTrue();
                });
        assertThat(run("solve", pair + " --least-overlap").out()).contains("risk pier: every route uses it");
    }

    @Test
    void risksThatNothingUsesAreAWarning() {
        assertThat(run("solve", "--source S --target T --risks duct").err()).contains("no effect without disjoint");
    }

    @Test
    void alternativesMayDifferInAParallelLinkAlone() throws IOException {
        assertThat(run("solve", "--source S --target U --alternatives 3 --distinct links --json")
                        .tasks()
                        .at("/0/routes"))
                .map(route -> route.get("links").toString())
                .containsExactly("[1,2,7]", "[1,2,8]", "[3,4,7]");
    }

    @Test
    void aWhatIfFailsAllTheLinksOfARisk() {
        String flags = "--source S --target U --what-if risks --risks duct";
        assertThat(run("solve", flags).out()).containsSubsequence("pier", "river  +6 ");
        assertThat(run("solve", flags + " --format csv").out()).containsSubsequence(",pier\n", "S;C;T;U,,river\n");
    }

    @Test
    void theRowsOfAGroupAreRoutedTogether() throws IOException {
        String rows =
                "id,source,target,group,disjoint,via|one,S,T,gold,nodes,|free,S,T,,,|two,S,T,gold,nodes,A|three,S,T,gold,nodes,";
        JsonNode result = Json.MAPPER.readTree(queries(rows, " --json").out());
        assertThat(result.get("tasks")).map(task -> task.get("cost").asInt()).containsExactlyInAnyOrder(4, 2, 2, 8);
        assertThat(result.at("/tasks/2/path/1").asText()).isEqualTo("A");
        assertThat(result.at("/groups/0/tasks")).hasToString("[0,2,3]");
        assertThat(result.at("/groups/0/cost").asInt()).isEqualTo(14);
        assertThat(queries(rows, "").out()).contains("group gold (tasks 1, 3, 4): total cost 14 (cost), optimal");
        assertThat(queries(rows, " --format csv").out()).contains(",two,gold\n", ",free,\n");

        Cli impossible = queries(rows, " --risks duct");
        assertThat(impossible.status()).isEqualTo(3);
        assertThat(impossible.out()).contains("group gold (tasks 1, 3, 4): infeasible", "river");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            S,T,g,nodes,|S,T,g,links,                          ^ disjoint
            S,T,g,links,least|S,T,g,links,least|S,T,g,links,least ^ two
            S,T,g,links,|S,T,g,links,|S,T,g,links,|S,T,g,links,|S,T,g,links,|S,T,g,links,|S,T,g,links,|S,T,g,links,|S,T,g,links, ^ 8
            """)
    void aGroupThatCannotBeIsRefusedByName(String rows, String cause) throws IOException {
        Cli refused = queries("source,target,group,disjoint,overlap|" + rows, "");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("'g'", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --disjoint links --risks trench                    | duct
            --disjoint links --risks duct --risk-value road    | 'road'
            --diverse-from S,A,T                               | disjoint
            --diverse-from S,T --disjoint links                | no link joins
            --least-overlap                                    | disjoint
            --what-if risks                                    | risks
            --disjoint links --least-overlap --what-if links   | what-if
            --disjoint links --least-overlap --algorithm pga   | pga
            """)
    void badFlagsAreRefusedByName(String flags, String named) {
        Cli refused = run("solve", "--source S --target T " + flags);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(named);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --path S,A,T --other-path S,B,T --disjoint nodes                                 | 0 | Together
            --path S,A,T --other-path S,B,T --disjoint nodes --risks duct                    | 3 | the risk 'river'
            --path S,A,T --other-path S,B,T --disjoint nodes --risks duct --least-overlap    | 0 | Shared: risk river
            --path S,B,T --diverse-from S,A,T --disjoint nodes                               | 0 | costs 4
            --path S,B,T --diverse-from S,A,T --disjoint nodes --risks duct                  | 3 | 'river' with the given route
            --path S,A,T --other-path S,B,T --other-path S,C,T --group --disjoint domains    | 0 | Together
            --path S,A,T --other-path S,B,T --other-path C,T,U --group --disjoint nodes      | 3 | routes 1 and 3 share node T
            --path S,A,T,U --other-path B,T,U --group --disjoint links                       | 0 | Together
            """)
    void verifySeesWhetherRoutesKeepApart(String flags, int status, String said) {
        Cli verdict = run("verify", flags);
        assertThat(verdict.out()).contains(said);
        assertThat(verdict.status()).isEqualTo(status);
    }
}
