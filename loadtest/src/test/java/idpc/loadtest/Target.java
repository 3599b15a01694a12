package idpc.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The server under test, which the run script started on loopback. */
final class Target {
    static final String ADDRESS = "127.0.0.1:" + Integer.parseInt(System.getProperty("idpc.port"));
    static final boolean FULL = System.getProperty("idpc.size").equals("full");
    static final String NETWORK = read(Path.of(System.getProperty("idpc.network")));
    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Target() {}

    static int users(int inFull) {
        return FULL ? inFull : Math.max(1, inFull / 20);
    }

    static int seconds(int inFull) {
        return FULL ? inFull : Math.max(1, inFull / 10);
    }

    static String get(String path) {
        return send(HttpRequest.newBuilder(URI.create("http://" + ADDRESS + path)));
    }

    /** The id of what was made. */
    static String post(String path, String body) {
        return parse(send(HttpRequest.newBuilder(URI.create("http://" + ADDRESS + path))
                        .POST(HttpRequest.BodyPublishers.ofString(body))))
                .get("id")
                .asText();
    }

    static String upload(String name, String file) {
        return post("/api/v1/networks?name=" + name, file);
    }

    /** The sum of the Prometheus series that begin so. */
    static double metric(String start) {
        return get("/metrics")
                .lines()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow();
    }

    static double liveHeapMegabytes() {
        try {
            new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "jcmd")
                                    .toString(),
                            System.getProperty("idpc.pid"),
                            "GC.run")
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return metric("jvm_memory_used_bytes{area=\"heap\"") / 1e6;
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.timeout(Duration.ofSeconds(30)).build(), HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
