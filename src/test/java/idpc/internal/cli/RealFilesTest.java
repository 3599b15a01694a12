package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.internal.result.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealFilesTest {
    @TempDir
    Path folder;

    @Test
    void namesTheUnitAndWhatTheRuleCosts() {
        assertThat(Cli.run("solve", "example:europe").out())
                .contains(" km, optimal (proved)", "but re-enters domain France")
                .doesNotContain("Geneva");
    }

    @Test
    void avoidsNodesAndDomains() throws IOException {
        JsonNode task = Cli.run(
                        "solve", "example:europe", "--json", "--avoid-domain", "italy", "--avoid-node", "HAMBURG")
                .tasks()
                .get(0);
        assertThat(task.get("path").toString()).contains("Brussels").doesNotContain("Hamburg", "Milan");
        assertThat(Cli.run("solve", "example:europe", "--avoid-domain", "Germany")
                        .out())
                .contains("itself to be avoided");
        assertThat(Cli.run("solve", "example:europe", "--avoid-node", "Lyons").err())
                .contains("candidates: Lyon");
    }

    @Test
    void answersThousandsOfQueriesOnANetworkThatCanBeReadOnlyOnce() throws IOException {
        Path queries = Files.writeString(
                folder.resolve("q.csv"), "Target;Source\n" + "rome;Lisbon\nDublin;Warsaw\n".repeat(1000));
        InputStream original = System.in;
        try {
            System.setIn(new ByteArrayInputStream(Fixtures.example("europe")));
            JsonNode tasks =
                    Cli.run("solve", "-", "--queries", queries, "--json").tasks();
            assertThat(tasks)
                    .hasSize(2000)
                    .allMatch(task -> task.get("status").asText().equals("optimal"));
            assertThat(tasks.at("/1999/source").asText()).isEqualTo("Warsaw");
        } finally {
            System.setIn(original);
        }
        Files.writeString(queries, "source,target\nRome,Paris\nRome,Atlantis\n");
        assertThat(Cli.run("solve", "example:europe", "--queries", queries).err())
                .contains("q.csv: line 3: there is no node 'Atlantis'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.txt", "out.graphml", "out.json"})
    void convertsByTheOutputsName(String name) throws IOException {
        assertThat(Cli.run("convert", "example:europe", "-o", folder.resolve(name))
                        .status())
                .isZero();
        assertThat(Cli.run("solve", folder.resolve(name), "--json").tasks().at("/0/cost"))
                .isEqualTo(Cli.run("solve", "example:europe", "--json").tasks().at("/0/cost"));
    }

    @Test
    void writesRoutesByTheOutputsName() throws IOException {
        Cli.run("solve", "example:europe", "-o", folder.resolve("route.geojson"));
        assertThat(Json.MAPPER
                        .readTree(folder.resolve("route.geojson").toFile())
                        .at("/features/0/geometry/coordinates/0")
                        .toString())
                .isEqualTo("[-9.14,38.72]");
        assertThat(Cli.run("solve", "example:europe", "-o", folder.resolve("no/route.csv"))
                        .err())
                .contains("cannot be written");
    }

    @Test
    void inspects() {
        assertThat(Cli.run("inspect", "example:europe").out())
                .contains("europe: 30 nodes, 82 arcs, 16 domains", "weight      km", "components  1")
                .containsPattern("Lyon +in France +45.76, 4.84");
    }

    @Test
    void reportsAndVerifiesTheDomainOfEachEdge() throws IOException {
        Path file = Files.writeString(folder.resolve("edges.idpc"), "4 3\n1 4\n1 2 1 1\n2 3 1 2\n3 4 1 1\n3 4 5 3\n");
        assertThat(Cli.run("solve", file, "--json").out())
                .contains("\"path\":[\"1\",\"2\",\"3\",\"4\"]", "\"edgeDomains\":[\"1\",\"2\",\"3\"]");
        assertThat(Cli.run("verify", file, "--path", "1,2,3,4").err()).contains("--edge-domains");
        assertThat(Cli.run("verify", file, "--path", "1,2,3,4", "--edge-domains", "1,2,3")
                        .out())
                .contains("costs 7");
        assertThat(Cli.run("verify", file, "--path", "1,2,3,4", "--edge-domains", "1,2,1")
                        .out())
                .contains("hop 3, from 3 to 4, re-enters domain 1");
    }
}
