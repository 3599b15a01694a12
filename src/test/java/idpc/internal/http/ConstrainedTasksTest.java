package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.server.Server;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConstrainedTasksTest {
    private static final String PAIR = "'source': 'Marseille', 'disjoint': 'domains', 'max': {'delay': 25}";

    @Test
    void pathsAndSolvesGiveTheSamePairAndItSurvivesARestart(@TempDir Path folder) {
        JsonNode answer;
        String solve;
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            String network = "'network': '" + client.upload("europe") + "', ";
            answer = client.post("/api/v1/paths", "{" + network + PAIR + "}").json();
            assertThat(answer.get("status").asText()).isEqualTo("optimal");
            assertThat(answer.get("routes"))
                    .map(route -> route.at("/totals/delay").asDouble())
                    .containsExactly(10.8, 20.2);

            solve = client.post(
                            "/api/v1/solves",
                            "{'tasks': [{" + network + PAIR + "}, {" + network
                                    + "'via': ['Rome'], 'max': {'hops': 40}}]}")
                    .header("Location");
            assertThat(client.outcome(solve).at("/result/tasks/1/conflict")).hasToString("{\"via\":[\"Rome\"]}");

            Client.Reply refused =
                    client.post("/api/v1/solves", "{'algorithm': 'dmfea2', 'tasks': [{" + network + PAIR + "}]}");
            assertThat(refused.status()).isEqualTo(400);
            assertThat(refused.text("/detail")).contains("dmfea2", "max");
            assertThat(client.post("/api/v1/paths", "{" + network + "'avoidLinks': [['Lisbon']]}")
                            .text("/detail"))
                    .contains("pairs of nodes");
        }
        try (Server server = ApiTest.server(folder, Map.of())) {
            JsonNode stored = new Client(server.url()).get(solve).json().at("/result/tasks/0");
            assertThat(stored.get("routes")).isEqualTo(answer.get("routes"));
            assertThat(stored.get("constraints")).isEqualTo(answer.get("constraints"));
        }
    }

    @Test
    void aGroupAndAnOverlapSurviveARestart(@TempDir Path folder) {
        JsonNode result;
        String solve;
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            String task = "{'network': '" + client.upload("europe")
                    + "', 'avoidNodes': ['Seville'], 'risks': 'duct', 'disjoint': 'links', ";
            String member = task + "'group': 'gold', 'source': 'Paris'}";
            solve = client.post(
                            "/api/v1/solves",
                            "{'tasks': [" + member + ", " + task + "'overlap': 'least'}, " + member + "]}")
                    .header("Location");
            result = client.outcome(solve).get("result");

            assertThat(result.at("/groups/0/status").asText()).isEqualTo("optimal");
            assertThat(result.at("/groups/0/tasks")).hasToString("[0,2]");
            assertThat(result.at("/groups/0/cost").asDouble())
                    .isCloseTo(
                            result.at("/tasks/0/cost").asDouble()
                                    + result.at("/tasks/2/cost").asDouble(),
                            within(1e-6));
            assertThat(result.at("/tasks/1/shared/0/risk").asText()).isEqualTo("Tagus");
            assertThat(client.post("/api/v1/paths", task + "'overlap': 'least'}")
                            .json()
                            .get("shared"))
                    .isEqualTo(result.at("/tasks/1/shared"));
        }
        try (Server server = ApiTest.server(folder, Map.of())) {
            assertThat(new Client(server.url()).get(solve).json().get("result")).isEqualTo(result);
        }
    }

    @Test
    void aWhatIfIsOneSolveWhoseReportIsStored(@TempDir Path folder) {
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            String network = client.upload("europe");
            String solve = client.solve(network, "'whatIf': 'domains'");
            JsonNode failures = client.outcome(solve).at("/result/tasks/0/failures");

            assertThat(failures.at("/0/domain").asText()).isEqualTo("Spain");
            assertThat(failures).allMatch(failure -> failure.get("proved").asBoolean());
            assertThat(client.post("/api/v1/paths", "{'network': '" + network + "', 'whatIf': 'domains'}")
                            .status())
                    .isEqualTo(400);
            assertThat(client.get(solve + "/routes?format=csv")
                            .response()
                            .body()
                            .lines())
                    .hasSize(failures.size() + 1)
                    .first()
                    .asString()
                    .contains("extra_cost");
        }
    }
}
