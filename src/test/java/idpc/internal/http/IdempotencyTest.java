package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.server.Server;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdempotencyTest {
    private static Client.Reply submit(Client client, String key, String parameters) {
        return client.with("Idempotency-Key", key)
                .post(
                        "/api/v1/solves",
                        "{'tasks': [{'network': '" + client.upload("small") + "'}], 'parameters': {" + parameters
                                + "}}");
    }

    @Test
    void neitherQuotesNorTheOrderOfParametersMakeAnotherRequest(@TempDir Path folder) throws SQLException {
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            String reordered = "'population': 10, 'window': 1";
            String solve = submit(client, "\"a\\\\b\"", "'window': 1.0, 'population': 10")
                    .header("Location");
            assertThat(solve).isNotNull();
            assertThat(submit(client, "a\\b", reordered).header("Location")).isEqualTo(solve);
            assertThat(submit(client, "a\\b", "'population': 12, 'window': 1").status())
                    .isEqualTo(422);

            // The first release stored a key with its quotes.
            try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("idpc.db"));
                    Statement statement = connection.createStatement()) {
                statement.executeUpdate("UPDATE solves SET idempotency_key = '\"old\"'");
            }
            assertThat(submit(client, "\"old\"", reordered).header("Location")).isEqualTo(solve);
            assertThat(submit(client, "old", reordered).header("Location")).isEqualTo(solve);
        }
    }
}
