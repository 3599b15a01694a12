package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.format.Workbooks;
import idpc.internal.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueriesFileTest {
    /** From s to t, the way over x costs 2 and takes 30 ms, and the way over y costs 8 and takes 4 ms. */
    private static final String LINKS = "source,target,cost,delay (ms),capacity,length_m"
            + "|s,x,1,15,10,1|x,t,1,15,10,1|s,y,4,2,2000,1|y,t,4,2,2000,1|p,q,1,1,1,1";

    @TempDir
    Path folder;

    private Cli solve(String queries, Object... flags) throws IOException {
        Path links = Files.writeString(folder.resolve("net.csv"), LINKS.replace('|', '\n'));
        Path rows = Files.writeString(folder.resolve("queries.csv"), queries.replace('|', '\n'));
        return Cli.run(ArrayUtils.addAll(new Object[] {"solve", links, "--queries", rows}, flags));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2500})
    void unknownColumnsAreNamedAndIdsAreKept(int rows) throws IOException {
        Cli run = solve(
                "Route ID,source,target,via_nodes,avoid,min_capacity,disjoint from,owner,,"
                        + IntStream.range(0, rows)
                                .mapToObj(row -> "|r" + row + ",s,t,y,x,40,,me,,note")
                                .collect(Collectors.joining()),
                "--json");
        for (String told : new String[] {
            run.err(), Json.MAPPER.readTree(run.out()).get("warnings").toString()
        }) {
            assertThat(told)
                    .contains("'avoid'", "avoid_nodes", "'min_capacity'", "capacity>=", "'disjoint from'", "'owner'")
                    .contains("column 10")
                    .doesNotContain("via_nodes", "Route ID", "column 9");
        }
        JsonNode tasks = run.tasks();
        for (int row = 0; row < rows; row++) {
            assertThat(tasks.get(row).get("id").asText()).isEqualTo("r" + row);
            assertThat(tasks.get(row).get("cost").asInt()).isEqualTo(8);
        }
    }

    @Test
    void everyFormatRepeatsTheId() throws IOException {
        String queries = "name,source,target,alternatives|=one,s,t,|two,s,t,2|cut,s,p,|,s,p,";
        assertThat(solve(queries).out()).contains("net [=one]: s -> t", "net [cut]: s -> p", "net: s -> p");
        assertThat(solve(queries, "--format", "geojson").out())
                .contains("\"id\":\"=one\"", "\"id\":\"two\"", "\"id\":\"cut\"");
        assertThat(solve(queries, "--format", "csv").out())
                .contains(",link,id,group\n", ",'=one,\n", ",two,\n", ",cut,\n")
                .satisfies(csv -> assertThat(csv.lines()).allMatch(line -> line.split(",", -1).length == 20));
        assertThat(solve("id,source,target|one,s,t|cut,s,p", "--format", "csv", "--what-if", "links")
                        .out())
                .contains(",id,failed_risk\n", ",one,\n", ",cut,\n")
                .satisfies(csv -> assertThat(csv.lines()).allMatch(line -> line.split(",", -1).length == 21));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '^',
            value = {
                "source,target,Max delay (us)|s,t,5000       ^ point ^ 8 ^ delay (us)",
                "source,target,Max delay\uff08us\uff09|s,t,5000 ^ point ^ 8 ^ delay(us)",
                "source,target,max_delay_us|s,t,5000         ^ point ^ 8 ^ delay_us",
                "source,target,Max delay (ms)|s,t,5000       ^ point ^ 2 ^ delay",
                "source,target,max_length_m|s,t,2            ^ point ^ 2 ^ lengthm",
                "source;target;Maximum Delay|s;t;4,500       ^ comma ^ 8 ^ delay",
                "source;target;max_delay|s;t;4,500           ^ point ^ 2 ^ delay",
                "source;target;max|s;t;delay=4.500           ^ comma ^ 2 ^ delay",
                "source;target;max_delay|s;t;4.5             ^ comma ^ 8 ^ delay",
                "source;target;max_hops;links|s;t;5;capacity>=1.000 ^ comma ^ 8 ^ hops",
            })
    void limitsFollowTheirUnitAndTheDecimalMark(String queries, String mark, int cost, String key) throws IOException {
        JsonNode task = solve(queries, "--json", "--decimal", mark).tasks().get(0);
        assertThat(task.get("cost").asInt()).isEqualTo(cost);
        assertThat(task.at("/constraints/max").fieldNames()).toIterable().containsExactly(key);
    }

    @Test
    void aNumberInDoubtFollowsTheOthersOrIsRefused() throws IOException {
        assertThat(solve("source;target;max_delay|s;t;10,5|s;t;4,500", "--json")
                        .tasks()
                        .at("/1/cost")
                        .asInt())
                .isEqualTo(8);
        assertThat(solve("source;target;max_delay|s;t;4,500").err()).contains("line 2", "--decimal");
    }

    @Test
    void oneWorkbookHoldsTheNetworkAndItsQueries() throws IOException {
        Path book = Files.write(
                folder.resolve("plan.xlsx"),
                Workbooks.of("Links", LINKS, "Demands", "Plan|id,from,to,max delay|7,s,t,4.5"));
        Cli run = Cli.run("solve", book, "--queries", book, "--json");
        assertThat(run.tasks()).hasSize(1);
        assertThat(run.tasks().get(0).get("id").asText()).isEqualTo("7");
        assertThat(run.tasks().get(0).get("cost").asInt()).isEqualTo(8);
        assertThat(run.err()).contains("queries from the sheet 'Demands'");
    }

    @Test
    void aColumnMayHaveTheNameOfADiversityFlag() throws IOException {
        Cli run = solve(
                "service,source,target,disjoint,least_overlap,srlg|gold,p,q,links,yes,1|tin,p,q,links,no,1", "--json");
        assertThat(run.tasks())
                .map(task -> task.get("id").asText() + " " + task.get("status").asText())
                .containsExactly("gold optimal", "tin infeasible");
        assertThat(run.err()).contains("'srlg'", "column risks", "risk_values").doesNotContain("least_overlap");
        assertThat(solve("source,target,disjoint,risks,risk_value|s,t,links,capacity,77")
                        .err())
                .contains("'77'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '^', textBlock = """
            group,disjoint,source,target|g,links,s,t|g,,s,t        ^ line 3: only some rows of the group 'g'
            group,disjoint,source,target|g,,s,t|g,links,s,t        ^ line 3: only some rows of the group 'g'
            diverse_from,disjoint,source,target|s x t,links,s,t    ^ is not a route such as A;B;C
            least_overlap,disjoint,source,target|maybe,links,s,t   ^ must be yes or no
            """)
    void anUnclearDiversityCellIsRefused(String rows, String cause) throws IOException {
        Cli refused = solve(rows);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(cause);
    }
}
