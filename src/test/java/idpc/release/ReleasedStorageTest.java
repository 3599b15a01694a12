package idpc.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.config.Configuration;
import idpc.internal.http.Client;
import idpc.internal.server.Server;
import idpc.internal.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A data folder of schema 2, and its backup, open whole. The README in {@link #FIXTURES} says what they hold. */
@Timeout(120)
class ReleasedStorageTest {
    private static final Path FIXTURES = Path.of("src/test/resources/schema-2");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"data-folder.zip", "backup.zip"})
    void everyReplyIsKeptAndTheUnfinishedSolveHasItsCheckpoint(String archive) throws IOException, SQLException {
        try (FileSystem zip = FileSystems.newFileSystem(FIXTURES.resolve(archive))) {
            PathUtils.copyDirectory(zip.getPath("/"), folder);
        }
        Store.open(folder, 0).close();
        holdBackTheUnfinishedSolve();
        try (Server server = Server.start(Configuration.load(Map.of(
                "idpc.server.port", 0, "idpc.server.data-dir", folder.toString(), "idpc.server.crash-pause", "1h")))) {
            Client client = new Client(server.url());
            assertThat(replies()).hasSize(24).allSatisfy(recorded -> {
                String path = recorded.get("path").asText();
                Client.Reply reply = client.get(path);
                if (recorded.get("reply").isTextual()) {
                    // A CSV may gain columns, at the end.
                    assertThat(reply.response().body().lines().toList())
                            .zipSatisfy(
                                    recorded.get("reply").asText().lines().toList(),
                                    (row, released) -> assertThat(row + ",").startsWith(released + ","));
                } else {
                    Recorded.assertKeeps(recorded.get("reply"), reply.json(), path);
                }
            });

            JsonNode several = client.get(solveNamed(client, "several")).json();
            assertThat(client.with("Idempotency-Key", "several")
                            .post("/api/v1/solves", several.get("request").toString())
                            .json())
                    .isEqualTo(several);

            JsonNode unfinished = client.get(solveNamed(client, "unfinished")).json();
            assertThat(unfinished.get("state").asText()).isEqualTo("queued");
            assertThat(unfinished.at("/result/elapsedMs").asLong()).isGreaterThan(2000);
            assertThat(unfinished.at("/result/tasks/0/cost").asInt()).isEqualTo(12);

            String europe = several.at("/request/tasks/1/network").asText();
            assertThat(client.path(europe, "Porto", "Berlin").json().get("path"))
                    .isEqualTo(several.at("/result/tasks/1/path"));
        }
    }

    /** A solve with two crashes against it waits for its pause, so only its checkpoint can give it a result. */
    private void holdBackTheUnfinishedSolve() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("idpc.db"));
                Statement statement = connection.createStatement()) {
            assertThat(
                            statement.executeUpdate(
                                    "INSERT INTO attempts SELECT seq, 2, json ->> 'elapsedMs', 1 FROM solve_parts WHERE part = -1"))
                    .isOne();
        }
    }

    private static String solveNamed(Client client, String name) {
        return "/api/v1/solves/" + client.get("/api/v1/solves?q=" + name).text("/items/0/id");
    }

    private static List<JsonNode> replies() throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FIXTURES.resolve("replies.jsonl.gz")))) {
            return Recorded.JSON
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(in)
                    .readAll();
        }
    }
}
