package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.paper.Parameters;
import idpc.internal.result.Json;
import idpc.internal.server.Server;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the OpenAPI document against the routes, and against what they really answer. */
class OpenApiTest {
    @TempDir
    Path folder;

    static List<String> routes(JsonNode document) {
        return document.get("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .map(Map.Entry::getKey)
                        .filter(key -> !key.equals("parameters"))
                        .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    @Test
    void describesEveryRouteAndEveryFieldOfItsReply() {
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            JsonNode document = client.get("/openapi.json").json();
            assertThat(routes(document))
                    .containsExactlyInAnyOrderElementsOf(server.http().endpoints().stream()
                            .filter(endpoint -> endpoint.access() != Endpoint.Access.PAGE
                                    && !endpoint.path().startsWith("/assets/"))
                            .map(endpoint -> endpoint.method().value() + " " + endpoint.path())
                            .toList());
            assertThat(document.findValuesAsText("$ref"))
                    .allMatch(reference -> document.at(reference.substring(1)).isObject());

            String network = client.upload("europe");
            String solve = client.solve(network, "'algorithm': 'dmfea2', 'parameters': {'window': 0.5}");
            String id = client.outcome(solve).get("id").asText();
            String live = "/api/v1/live/core";
            String ends = "'source': 'Rome', 'target': 'Dublin', 'bandwidth': 1";
            Map<String, String> bodies = Map.of(
                    "POST /api/v1/paths",
                    "{'live': 'core'}",
                    "PUT " + live,
                    "{'network': '" + network + "', 'capacity': 'capacity'}",
                    "POST " + live + "/changes",
                    "{'changes': [{'place': 1, 'up': false}]}",
                    "POST " + live + "/optimize",
                    "{'timeLimitMs': 500}",
                    "POST " + live + "/circuits",
                    "{'circuits': [{'id': 'other', " + ends + "}]}",
                    "PUT " + live + "/circuits/" + id,
                    "{" + ends + "}");
            client.put(live, bodies.get("PUT " + live));
            client.put(live + "/circuits/" + id + "?wait=true", "{" + ends + "}");
            int checked = 0;
            for (String route : routes(document)) {
                String[] parts = route.split(" ");
                JsonNode schema = document.get("paths")
                        .get(parts[1])
                        .at("/" + parts[0].toLowerCase(Locale.ROOT)
                                + "/responses/200/content/application~1json/schema");
                if (!schema.isMissingNode()) {
                    String path = parts[1].replace("{name}", "core")
                            .replace("{id}", parts[1].contains("networks") ? network : id);
                    String body = bodies.getOrDefault(parts[0] + " " + path, "");
                    String query = path.endsWith("/optimize") ? "?wait=true" : "";
                    Client.Reply reply = client.send(
                            parts[0], path + query, body.replace('\'', '"').getBytes(UTF_8));
                    assertThat(reply.status()).as(route).isEqualTo(200);
                    check(reply.json(), schema, document, route);
                    checked++;
                }
            }
            assertThat(checked).isGreaterThan(9);
            check(
                    client.open("/api/v1/events").next().<ObjectNode>deepCopy().without("type"),
                    document.at("/components/schemas/Load"),
                    document,
                    "load");
            check(
                    Json.MAPPER.valueToTree(Parameters.PAPER),
                    document.at("/components/schemas/Parameters"),
                    document,
                    "parameters");
        }
    }

    static void check(JsonNode value, JsonNode schema, JsonNode document, String place) {
        List<JsonNode> parts = parts(schema, document).toList();
        String type = value.isIntegralNumber()
                ? "integer|number"
                : value.getNodeType().toString().toLowerCase(Locale.ROOT);
        assertThat(parts.stream().map(part -> part.path("type").toString()).collect(Collectors.joining()))
                .as(place)
                .containsPattern(type);
        parts.stream()
                .filter(part -> part.has("enum"))
                .forEach(part -> assertThat(part.get("enum")).as(place).contains(value));
        if (value.isArray()) {
            value.forEach(item -> check(item, parts.get(0).get("items"), document, place + "[]"));
        }
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            JsonNode described = parts.stream()
                    .map(part -> part.path("properties").get(field.getKey()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            assertThat(described).as("%s.%s", place, field.getKey()).isNotNull();
            check(field.getValue(), described, document, place + "." + field.getKey());
        }
    }

    private static Stream<JsonNode> parts(JsonNode schema, JsonNode document) {
        if (schema.has("$ref")) {
            return parts(document.at(schema.get("$ref").asText().substring(1)), document);
        }
        JsonNode several = schema.has("allOf") ? schema.get("allOf") : schema.get("oneOf");
        return several == null ? Stream.of(schema) : several.valueStream().flatMap(part -> parts(part, document));
    }
}
