package idpc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published instances, against optima that were found independently. */
class PublicDataTest {
    @Test
    void provesEveryPublishedInstance() throws IOException {
        List<Map<String, String>> rows = Fixtures.expected("agsd");
        Stream<Object> files = rows.stream().map(row -> Fixtures.data("agsd").resolve(row.get("file")));
        JsonNode tasks = Cli.run(
                        Stream.concat(Stream.of("solve", "--json"), files).toArray())
                .tasks();
        assertThat(tasks).hasSize(53);
        for (int i = 0; i < rows.size(); i++) {
            assertProved(tasks.get(i), rows.get(i).get("optimum"));
        }
    }

    @ParameterizedTest
    @CsvSource({"carriers_1000_55, 13064", "grid_20_30, 776", "layered_20_26, 193", "layered_40_50, 385"})
    void provesTheHardInstancesWhoseOptimumIsKnown(String name, String optimum) throws IOException {
        assertProved(
                Cli.run("solve", Fixtures.data("hard").resolve(name + ".txt"), "--json", "--time-limit", "2m")
                        .tasks()
                        .get(0),
                optimum);
    }

    private static void assertProved(JsonNode task, String expected) {
        if (expected.equals("infeasible")) {
            assertThat(task.get("status").asText()).isEqualTo("infeasible");
        } else {
            assertThat(task.get("status").asText())
                    .as(task.get("name").asText())
                    .isEqualTo("optimal");
            assertThat(task.get("cost").asDouble())
                    .as(task.get("name").asText())
                    .isCloseTo(Double.parseDouble(expected), within(2e-3));
        }
    }
}
