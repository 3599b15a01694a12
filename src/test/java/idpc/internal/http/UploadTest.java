package idpc.internal.http;

import static idpc.SmallFiles.LINKS;
import static idpc.SmallFiles.NODES;
import static idpc.SmallFiles.SHIFTED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.Fixtures;
import idpc.internal.cli.Cli;
import idpc.internal.server.Server;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Forms, node tables and the options of an upload. */
@Timeout(120)
class UploadTest {
    private static final String NETWORKS = "/api/v1/networks";

    private static final String FORM_TYPE = "multipart/form-data; boundary=cut";

    @TempDir
    static Path data;

    private static Server server;
    private static Client client;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        server = ApiTest.server(data, Map.of("idpc.server.max-upload", "12MiB"));
        client = new Client(server.url());
    }

    @AfterAll
    static void stop() {
        await().until(() -> data.resolve("uploads").toFile().list().length == 0);
        server.close();
    }

    @Test
    void aFormWithOneFileIsTheSameAsTheFile() {
        String id = client.send(
                        "POST", NETWORKS + "?name=" + "%C5%81%C3%B3d%C5%BA&directed=true", LINKS.getBytes(UTF_8))
                .text("/id");

        assertThat(List.of(
                        client.uploadForm("?directed=true", "any; filename=\"Łódź.csv\"", LINKS),
                        client.uploadForm("", "nodes; filename=x", LINKS, "name", "Łódź", "directed", true),
                        client.uploadForm(
                                "?directed=true",
                                "nodeTable; filename=\"\"",
                                "",
                                "file; filename=\"dir/Łódź.csv.gz\"",
                                LINKS)))
                .allSatisfy(reply -> assertThat(reply.text("/id"))
                        .as(reply.response().body())
                        .isEqualTo(id));
    }

    @Test
    void aFormMayBeLargerThanAkkasDefaultButNotThanTheLimit() {
        String comments = ("#".repeat(1023) + "\n").repeat(1024);
        String network = "2 1\n1 2\n1 2\n1 2 5\n";

        assertThat(client.uploadForm("", "file", network + comments.repeat(9)).text("/arcCount"))
                .isEqualTo("1");
        assertThat(client.raw(
                        "POST " + NETWORKS,
                        "Content-Type: multipart/form-data; boundary=cut\r\nContent-Length: 13000000",
                        "--cut"))
                .contains("413", "larger than the limit");
    }

    @Test
    void aBadFormIsRefusedWithItsCause() {
        assertRefused(client.uploadForm("", "name", "x"), "has no file");
        assertRefused(client.uploadForm("", "a; filename=a", LINKS, "b; filename=b", NODES), "in the field nodeTable");
        assertRefused(client.uploadForm("", "file", LINKS, "wieght", "x"), "unknown field 'wieght'");
        assertRefused(client.uploadForm("?weight=hops", "file", LINKS, "weight", "km"), "weight is given twice");
        assertRefused(client.uploadForm("", "file", LINKS, "byLabel", "perhaps"), "byLabel must be one of");
        assertRefused(client.uploadForm("", "file", LINKS, "name", "x".repeat(5000)), "longer than the limit");
        assertRefused(
                client.uploadForm(
                        "",
                        Collections.nCopies(40, List.of("name", "")).stream()
                                .flatMap(List::stream)
                                .toArray()),
                "more fields");
        Client form = client.with("Content-Type", FORM_TYPE);
        for (String body : List.of(
                "",
                LINKS,
                "--cut\r\n\r\nnameless\r\n--cut--",
                "--cut\r\nContent-Disposition: form-data; name=file\r\n\r\n" + LINKS)) {
            assertRefused(form.send("POST", NETWORKS, body.getBytes(UTF_8)), "the form ");
        }
    }

    @Test
    void aFileNameMayBeInLatin1() {
        assertThat(sendForm(form("Zürich.csv", LINKS)).text("/name")).isEqualTo("Zürich");
    }

    @Test
    void aMissingBlankLineIsNamed() {
        assertRefused(sendForm(form("a.csv", LINKS).replace("\r\n\r\n", "\r\n")), "a blank line must come");
    }

    @Test
    void noMutatedFormFailsTheServerOrLeavesAFileBehind() {
        String whole = "--cut\r\nContent-Disposition: form-data; name=directed\r\n\r\ntrue\r\n"
                + "--cut\r\nContent-Disposition: form-data; name=nodeTable\r\nContent-Type: text/csv\r\n\r\n"
                + NODES + "\r\n" + form("mutant.csv", LINKS);
        Random random = new Random(1);
        List<Integer> statuses = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            statuses.add(sendForm(FormParserTest.mutated(whole, random)).status());
            assertThat(data.resolve("uploads")).isEmptyDirectory();
        }
        assertThat(statuses).containsOnly(201, 400);
    }

    @Test
    void aChunkMayBeAsLargeAsItsBody() {
        String file = LINKS + ("#".repeat(1023) + "\n").repeat(3 << 10);
        String id = client.send("POST", NETWORKS + "?name=chunk", file.getBytes(UTF_8))
                .text("/id");
        String question = "{\"network\": \"" + id + "\", \"source\": \"S\", \"target\": \"T\"}";

        assertThat(inOneChunk(NETWORKS + "?name=chunk", "text/csv", file)).contains("201 Created", id);
        assertThat(inOneChunk(NETWORKS, FORM_TYPE, form("chunk.csv", file))).contains("201 Created", id);
        assertThat(inOneChunk("/api/v1/paths", "application/json", " ".repeat(3 << 19) + question))
                .contains("200 OK", "optimal");
    }

    @Test
    void aHugeChunkIsRefusedAtTheLimitAndNotHeldUntilItsEnd() {
        assertThat(client.raw(
                        "POST " + NETWORKS,
                        "Transfer-Encoding: chunked",
                        "FFFFFFFFFF\r\n" + "#".repeat((12 << 20) + 1)))
                .contains("413", "larger than the limit");
        assertThat(data.resolve("uploads")).isEmptyDirectory();
    }

    private static String inOneChunk(String path, String type, String body) {
        return client.raw(
                "POST " + path,
                "Content-Type: " + type + "\r\nTransfer-Encoding: chunked",
                Integer.toHexString(body.length()) + "\r\n" + body + "\r\n0\r\n\r\n");
    }

    private static String form(String fileName, String content) {
        return "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + fileName + "\"\r\n\r\n" + content
                + "\r\n--cut--\r\n";
    }

    private static Client.Reply sendForm(String form) {
        return client.with("Content-Type", FORM_TYPE).send("POST", NETWORKS, form.getBytes(ISO_8859_1));
    }

    private static void assertRefused(Client.Reply reply, String cause) {
        assertThat(reply.text("/detail")).contains(cause);
        assertThat(reply.status()).isEqualTo(400);
    }

    @Test
    void labelsComeFirstOnANetworkThatWasUploadedSo() {
        Client.Reply byId = client.path(client.uploadForm("", "file", SHIFTED).text("/id"), "1", "2");
        Client.Reply byLabel =
                client.path(client.uploadForm("?byLabel=true", "file", SHIFTED).text("/id"), "1", "2");

        assertThat(byId.text("/cost")).isEqualTo("7");
        assertThat(byId.text("/warnings/0")).contains("--by-label");
        assertThat(byLabel.text("/cost")).isEqualTo("5");
        assertThat(byLabel.json().get("warnings")).isEmpty();
    }

    @Test
    void theOptionsForColumnsAreTaken() {
        String id = client.uploadForm(
                        "?sourceColumn=2&targetColumn=far&idColumn=2&skipUnweighted=true",
                        "file",
                        "key,near,far,weight\nk1,S,X,1\nk2,X,T,1\nk3,S,T,\nk4,S,T,10\n",
                        "nodeTable",
                        "country,site\nA,S\nB,X\nA,T\n")
                .text("/id");

        assertThat(client.path(id, "S", "T").text("/cost")).isEqualTo("10");
    }

    @Test
    void aNodeTableIsPartOfTheId() throws IOException {
        Client.Reply pair = client.uploadForm("", "file", LINKS, "nodeTable", NODES);
        String id = pair.text("/id");

        assertThat(pair.text("/nodeTable")).isEqualTo("true");
        assertThat(client.path(id, "Start", "End").text("/cost")).isEqualTo("10");
        assertThat(client.uploadForm("", "nodes", Fixtures.gzip(NODES.getBytes(UTF_8)), "file", LINKS)
                        .text("/id"))
                .isEqualTo(id);
        assertThat(List.of(
                        client.uploadForm("", "file", LINKS),
                        client.uploadForm("", "file", LINKS, "nodeTable", NODES.replace("Why,A", "Why,B"))))
                .allSatisfy(other -> assertThat(
                                client.path(other.text("/id"), "S", "T").text("/cost"))
                        .isEqualTo("3"));
    }

    @Test
    void aNodeTableIsBackedUpCheckedRepairedAndRemoved() throws IOException {
        String id = client.uploadForm("?name=kept", "file", LINKS, "nodeTable", NODES)
                .text("/id");
        assertThat(Cli.run("backup", "--data-dir", data, "-o", folder.resolve("backup.zip"))
                        .err())
                .isEmpty();
        Path restored = Files.createDirectory(folder.resolve("restored"));
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("backup.zip"))) {
            PathUtils.copyDirectory(zip.getPath("/"), restored);
        }
        Path file = restored.resolve("networks").resolve(id);
        byte[] whole = Files.readAllBytes(file);
        byte[] changedTable = whole.clone();
        changedTable[LINKS.length() + NODES.length() - 2]++;

        for (byte[] content : List.of(whole, changedTable, Arrays.copyOf(whole, whole.length - 1), new byte[3])) {
            Files.write(file, content);
            try (Server again = ApiTest.server(restored, Map.of())) {
                Client other = new Client(again.url());
                assertThat(other.path(id, "S", "T").status()).isEqualTo(Arrays.equals(content, whole) ? 200 : 409);
                assertThat(other.uploadForm("?name=kept", "nodeTable", NODES, "file", LINKS)
                                .text("/id"))
                        .isEqualTo(id);
                assertThat(other.path(id, "S", "T").text("/cost")).isEqualTo("10");
            }
        }
        assertThat(client.delete(NETWORKS + "/" + id).status()).isEqualTo(204);
        assertThat(data.resolve("networks").toFile().list()).noneMatch(name -> name.contains(id));
    }

    @Test
    void anExperimentTakesItsNodeTableToTheServer() throws IOException {
        Path links = Files.writeString(folder.resolve("links.csv"), LINKS);
        Path nodes = Files.writeString(folder.resolve("nodes.csv"), NODES);
        List<Object> command =
                List.of("experiment", links, "--node-table", nodes, "--runs", 1, "--evaluations", 200, "--out");
        Path here = folder.resolve("here");
        Path there = folder.resolve("there");

        assertThat(run(command, here).status()).isZero();
        assertThat(run(command, there, "--server", server.url()).status()).isZero();
        assertThat(Cli.runs(there)).isEqualTo(Cli.runs(here));
        assertThat(client.get(NETWORKS).json().get("items"))
                .anyMatch(network -> network.get("name").asText().equals("links")
                        && network.get("domainCount").asInt() == 3);

        Files.writeString(nodes, NODES.replace("Ex", "Ax"));
        assertThat(run(command, here).err()).contains("differs in its instances");
    }

    private static Cli run(List<Object> command, Object... more) {
        return Cli.run(Stream.concat(command.stream(), Stream.of(more)).toArray());
    }
}
