package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SketchTest {
    @Test
    void eachDrawnLinkHasItsPlacesAndEachRiskItsLinks(@TempDir Path folder) throws IOException {
        String file = """
                source,target,weight,domain,srlg
                b,c,1,x,7;8
                a,b,1,x,7
                a,b,2,x,
                a,c,5,x,8
                """;
        try (ServerProcess server = ServerProcess.start(folder)) {
            Client client = server.client();
            String id = client.send("POST", "/api/v1/networks?name=ducts.csv", file.getBytes(UTF_8))
                    .text("/id");
            String path = "/api/v1/networks/" + id + "/sketch";
            assertThat(client.get(path).json().has("risks")).isFalse();

            JsonNode sketch = client.get(path + "?risks=SRLG").json();
            assertThat(sketch.get("nodes").findValuesAsText("id")).containsExactly("b", "c", "a");
            assertThat(sketch.get("links")).hasToString("[[0,2],[0,1],[1,2]]");
            assertThat(sketch.get("places")).hasToString("[[2,3],[1],[4]]");
            assertThat(sketch.get("risks").toString().replace('"', '\''))
                    .isEqualTo("[{'name':'7','places':[1,2]},{'name':'8','places':[1,4]}]");
            assertThat(client.get(path + "?risks=duct").text("/detail")).contains("no link attribute");
        }
    }
}
