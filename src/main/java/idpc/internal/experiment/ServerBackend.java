package idpc.internal.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.result.Json;
import idpc.internal.result.NetworkSummary;
import idpc.internal.result.SolveResult;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs solves on a server, or on its workers. It retries while the server is overloaded or restarting, and deletes each
 * solve from the server once it has the result.
 */
public final class ServerBackend implements Backend {
    private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(2);
    private static final int LEAST_PARALLELISM = 4;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String api;
    private final String token;
    private final Map<Path, String> networkIds = new HashMap<>();
    private final int parallelism;

    /** Uploads the instances. */
    public ServerBackend(
            URI server, String token, List<Instance> instances, @Nullable Path nodeTable, ReadOptions options)
            throws InterruptedException {
        if (!String.valueOf(server.getScheme()).matches("https?") || server.getHost() == null) {
            throw new InputException("--server must be a URL such as http://127.0.0.1:8080");
        }
        this.api = server.toString().replaceFirst("/*$", "/api/v1");
        this.token = token;
        JsonNode workers = send(request("/workers"), Duration.ZERO).get("workers");
        parallelism = Math.max(
                LEAST_PARALLELISM,
                workers.valueStream()
                        .mapToInt(worker -> worker.get("evaluators").asInt() + 1)
                        .sum());
        for (Instance instance : instances) {
            String query = Json.MAPPER
                    .<ObjectNode>valueToTree(options)
                    .put("name", instance.task().network().name())
                    .properties()
                    .stream()
                    .map(field -> field.getKey() + "="
                            + URLEncoder.encode(field.getValue().asText(), UTF_8))
                    .collect(Collectors.joining("&"));
            JsonNode stored = send(upload(request("/networks?" + query), instance.file(), nodeTable), LONGEST_OUTAGE);
            checkSameReading(instance, options, stored);
            networkIds.put(instance.file(), stored.get("id").asText());
        }
    }

    private static HttpRequest.Builder upload(HttpRequest.Builder request, Path file, @Nullable Path nodeTable) {
        if (nodeTable == null) {
            return request.POST(contentOf(file));
        }
        String boundary = UUID.randomUUID().toString();
        String part = "\r\n--" + boundary + "\r\nContent-Disposition: form-data; name=";
        return request.header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(BodyPublishers.concat(
                        BodyPublishers.ofString(part.stripLeading() + "file\r\n\r\n"),
                        contentOf(file),
                        BodyPublishers.ofString(part + "nodeTable\r\n\r\n"),
                        contentOf(nodeTable),
                        BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
    }

    private static HttpRequest.BodyPublisher contentOf(Path file) {
        try {
            return BodyPublishers.ofFile(file);
        } catch (FileNotFoundException e) {
            throw InputException.ofFile(file.toString(), e);
        }
    }

    /**
     * Checks that the server read the instance as this process did. Two versions of the reading rules agree on most
     * files, but where they do not, the server would solve another problem.
     */
    private static void checkSameReading(Instance instance, ReadOptions options, JsonNode stored) {
        JsonNode own = Json.MAPPER.valueToTree(NetworkSummary.of(instance.task().network()));
        if (stored.path("readingRules").asInt(ReadOptions.FIRST_RULES) != options.rules()
                && !Stream.of("nodeCount", "arcCount", "domainCount", "domainsOn", "unit")
                        .allMatch(field -> own.path(field).equals(stored.path(field)))) {
            throw new InputException(
                    "the server reads " + InputException.quote(instance.name()) + " by the rules of another release; "
                            + (options.firstRules()
                                    ? "resume without --server"
                                    : "delete its network " + stored.get("id").asText() + ", or run without --server"));
        }
    }

    @Override
    public int parallelism() {
        return parallelism;
    }

    @Override
    public SolveResult solve(Trial trial, Settings settings) throws InterruptedException {
        String body = Json.write(trial.spec(settings, instance -> requireNonNull(networkIds.get(instance.file()))));
        JsonNode solve = send(
                request("/solves")
                        .header("Idempotency-Key", UUID.randomUUID().toString())
                        .POST(BodyPublishers.ofString(body)),
                LONGEST_OUTAGE);
        String path = "/solves/" + solve.get("id").asText();
        try {
            for (long waited = 0; solve.get("finishedAt").isNull(); solve = send(request(path), LONGEST_OUTAGE)) {
                long pause = Math.min(1000, 10 + waited / 8);
                Thread.sleep(pause);
                waited += pause;
            }
            if (!solve.get("state").asText().equals("completed")) {
                throw new InputException(
                        "the server's solve ended as " + solve.get("state").asText() + ". "
                                + solve.get("error").asText(""));
            }
            return Json.MAPPER.convertValue(solve.get("result"), SolveResult.class);
        } finally {
            http.sendAsync(
                            request(path)
                                    .DELETE()
                                    .timeout(Duration.ofSeconds(3))
                                    .build(),
                            HttpResponse.BodyHandlers.discarding())
                    .handle((removed, failure) -> true)
                    .join();
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(api + path)).timeout(Duration.ofMinutes(10));
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private JsonNode send(HttpRequest.Builder request, Duration patience) throws InterruptedException {
        Instant deadline = Instant.now().plus(patience);
        while (true) {
            try {
                HttpResponse<String> reply = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
                if (reply.statusCode() < 300) {
                    return Json.MAPPER.readTree(reply.body());
                }
                if (reply.statusCode() != 429 && reply.statusCode() != 503) {
                    throw new InputException(InputException.printable(api + " answered " + reply.statusCode() + ": "
                            + StringUtils.abbreviate(reply.body(), 400)));
                }
            } catch (IOException e) {
                if (!Instant.now().isBefore(deadline)) {
                    throw new InputException(api + " does not answer: " + e);
                }
            }
            Thread.sleep(1000);
        }
    }

    /** The JDK's client has nothing to close. */
    @Override
    public void close() {}
}
