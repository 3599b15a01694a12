package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.result.Json;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.Progress;
import idpc.internal.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementFlagsTest {
    /** From a to b there is room for 10 at a cost of 1, and for 5 more at a cost of 4. Nothing leads to =d. */
    private static final String NETWORK = """
            source,target,weight,capacity (Gbps),spare,source_domain,target_domain
            a,b,1,10,1,A,B
            a,c,2,5,,A,C
            c,b,2,8,1,C,B
            =d,e,1,8,1,D,D
            """;

    private static final String DEMANDS = """
            id,source,target,bandwidth
            voice,a,b,4
            video,a,b,10000 Mbps
            mail,a,b,3
            lost,a,=d,1
            """;

    @TempDir
    Path folder;

    private Cli solve(String demands, String flags) throws IOException {
        Path network = Files.writeString(folder.resolve("net.csv"), NETWORK);
        Path queries = Files.writeString(folder.resolve("demands.csv"), demands);
        return Cli.run(Stream.concat(Stream.of("solve", network, "--queries", queries), Stream.of(flags.split(" ")))
                .toArray());
    }

    private static List<String> columns(String csv, String... names) throws IOException {
        try (CSVParser table =
                CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
            return table.stream()
                    .map(row -> row.isConsistent()
                            ? Stream.of(names).map(row::get).collect(Collectors.joining(" "))
                            : "ragged")
                    .toList();
        }
    }

    @Test
    void textHasTheRoutesOfAFewDemandsAndASummary() throws IOException {
        Cli run = solve(DEMANDS, "--capacity capacity");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out())
                .containsSubsequence(
                        "bandwidth 4 Gbit/s, placed at cost 4 (weight), and at least 1 on empty links",
                        "domain C: c",
                        "bandwidth 10 Gbit/s, placed at cost 1 (weight), the least it could be",
                        "bandwidth 3 Gbit/s, left out: no legal route has room",
                        "Placed 2 of 4 demands, and bandwidth 14 of 18 Gbit/s (77.78%). No placement places more.",
                        "Cost 26 (bandwidth times route cost), optimal (proved).",
                        "Left out, as no legal route has room: 1 demand, bandwidth 3 Gbit/s.\n  [mail] a -> b: 3 Gbit/s",
                        "Left out, as the source is not connected to the target: 1 demand",
                        "The fullest links:\n  a -> b (link 1): 10 of 10 Gbit/s (100.00%)\n  a -> c (link 2): 4 of 5");
    }

    @Test
    void textOnlySummarisesManyDemands() throws IOException {
        String rows = IntStream.rangeClosed(11, 18)
                .mapToObj(bandwidth -> "a,b," + bandwidth + "\n")
                .collect(Collectors.joining());
        String demands = "source,target,bandwidth\n" + rows + "a,b,1\n".repeat(300);
        Cli run = solve(demands, "--capacity capacity --stagnation 30");
        assertThat(run.out())
                .doesNotContain("domain A", "a -> b: 13")
                .containsSubsequence(
                        "Placed 15 of 308 demands",
                        "Cost 30 ",
                        "293 demands, bandwidth 401 Gbit/s. The largest:\n  a -> b: 18 Gbit/s\n  a -> b: 17",
                        "More capacity would help most",
                        "\n  a -> b (link 1): price ",
                        "\n  a -> c (link 2): price ",
                        "--format loads");
    }

    @Test
    void csvHasRoutesOrLoads() throws IOException {
        assertThat(columns(
                        solve(DEMANDS, "--capacity capacity --format csv").out(),
                        "id",
                        "node",
                        "bandwidth",
                        "placed",
                        "reason"))
                .containsExactly(
                        "voice a 4 true ",
                        "voice c 4 true ",
                        "voice b 4 true ",
                        "video a 10 true ",
                        "video b 10 true ",
                        "mail  3 false no-room",
                        "lost  1 false not-connected");
        Cli loads = solve("source,target\na,b\n=d,e\n", "--capacity capacity --bandwidth 2 --scale 3 --format loads");
        assertThat(loads.status()).isZero();
        assertThat(columns(loads.out(), "link", "source", "target", "load", "capacity", "unit", "utilization"))
                .containsExactly("4 '=d e 6 8 Gbit/s 0.75", "1 a b 6 10 Gbit/s 0.6");
    }

    @Test
    void geoJsonSaysOfEachRouteWhatItCarries() throws IOException {
        Cli run = solve(
                "source,target,bandwidth,disjoint\na,b,2,links\na,b,11,\n", "--capacity capacity --format geojson");
        JsonNode features = Json.MAPPER.readTree(run.out());
        assertThat(features.findValuesAsText("bandwidth")).containsExactly("2", "2", "11");
        assertThat(features.findValuesAsText("placed")).containsExactly("true", "true", "false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --capacity spare                    | 1    | link 2, from a to c, has no 'spare'
            --capacity width                    | 1    | there is no link attribute 'width'
            --capacity capacity                 | -1   | line 2: bandwidth must be between 0 and
            --capacity capacity --bandwidth=-1  | ``   | bandwidth must be between 0 and
            --capacity capacity                 | ``   | demand 1, from a to b: it has no bandwidth
            --capacity capacity                 | lots | 'lots' is not a bandwidth
            --capacity capacity                 | 3 ms | so it cannot be compared with 3 ms
            --capacity weight                   | 3 Gbps | does not say what unit
            --scale 2                           | 1    | needs capacity
            --format loads                      | 1    | only a placement has loads
            --capacity capacity --alternatives 2 | 1   | takes no group, overlap or alternatives
            """)
    void refusesBadInput(String flags, String bandwidth, String cause) throws IOException {
        Cli run = solve("source,target,bandwidth\na,b," + bandwidth + "\n", flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void anIgnoredBandwidthColumnPointsToTheFlag() throws IOException {
        assertThat(solve(DEMANDS, "--json").err()).contains("'bandwidth'", "--capacity");
    }

    @Test
    void verifyRefusesABandwidth() {
        Cli run = Cli.run("verify", "example:europe", "--path", "London,Dublin", "--bandwidth", "50");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("takes no --bandwidth");
    }

    @Test
    void theProgressBarNeverRoundsToAllPlacedOrToNoGap() {
        PlacementResult nearly =
                new PlacementResult(Status.FEASIBLE, null, 9, 8, 1e6, 1e6 - 1, 1e6, 5e6, 5e6 - 5, 1e-6, List.of());
        assertThat(ProgressBar.line(Progress.of(1500, 3, 20, 0.5, nearly)))
                .endsWith("1.5 s  placed 99.99%  cost 5000000  gap <0.01%");
    }
}
