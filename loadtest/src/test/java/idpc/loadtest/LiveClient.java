package idpc.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.loadtest.KillableServer.Life;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** Requests to one live network, in one life of its server. */
record LiveClient(Life life) {
    static final String PATH = "/live/grid";

    /** Creates the live network, or throws. */
    void create(String file) {
        String network = reply("POST", "/networks", file, 201).get("id").asText();
        reply("PUT", PATH, "{\"network\": \"" + network + "\", \"capacity\": \"capacity\"}", 201);
    }

    /** Throws unless the reply has the status. */
    JsonNode send(String method, String path, String body, int status) {
        return reply(method, PATH + path, body, status);
    }

    JsonNode get(String path) {
        return send("GET", path, "", 200);
    }

    List<JsonNode> circuits() {
        List<JsonNode> circuits = new ArrayList<>();
        for (String offset = "0"; offset != null; ) {
            JsonNode page = get("/circuits?limit=1000&offset=" + offset);
            page.get("items").forEach(circuits::add);
            offset = page.path("next").asText(null);
        }
        return circuits;
    }

    JsonNode loads() {
        return get("/loads?limit=20000").get("items");
    }

    /** How often a circuit has moved, in all lives of the server. */
    long moves() {
        JsonNode history = get("/history").get("items");
        return history.path(history.size() - 1).path("number").asLong();
    }

    private JsonNode reply(String method, String path, String body, int status) {
        HttpResponse<String> reply =
                life.send(method, path, body.getBytes(UTF_8)).join();
        if (reply.statusCode() != status) {
            throw new IllegalStateException(method + " " + path + " got " + reply.statusCode() + " " + reply.body());
        }
        return Target.parse(reply.body());
    }
}
