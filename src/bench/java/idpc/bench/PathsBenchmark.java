package idpc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.config.Configuration;
import idpc.internal.network.Names;
import idpc.internal.result.Json;
import idpc.internal.server.Server;
import idpc.internal.task.TaskSpec;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * {@code POST /paths} a second on a real network, between random pairs, beside {@code /healthz}. The clients share the
 * server's cores.
 */
public final class PathsBenchmark {
    private static final int CLIENTS = 32;
    private static final int ROUNDS = 3;
    private static final long ROUND_NANOS = 4_000_000_000L;

    private PathsBenchmark() {}

    /** The argument is a network's file; by default it is {@code rocketfuel-as} of the public data. */
    public static void main(String[] args) throws Exception {
        Path file = args.length > 0
                ? Path.of(args[0])
                : Bench.files("real", "rocketfuel-as.csv.gz").get(0);
        Names nodes = Bench.network(file).nodes();
        Path folder = Files.createTempDirectory("idpc-bench");
        try (Server server = Server.start(
                Configuration.load(Map.of("idpc.server.port", 0, "idpc.server.data-dir", folder.toString())))) {
            HttpRequest upload = HttpRequest.newBuilder(server.url().resolve("/api/v1/networks"))
                    .POST(HttpRequest.BodyPublishers.ofFile(file))
                    .build();
            String id = Json.read(
                            HttpClient.newHttpClient()
                                    .send(upload, HttpResponse.BodyHandlers.ofString())
                                    .body(),
                            JsonNode.class)
                    .get("id")
                    .asText();
            SplittableRandom random = new SplittableRandom(1);
            List<byte[]> questions = Stream.generate(() -> TaskSpec.between(
                                    nodes.id(random.nextInt(nodes.size())), nodes.id(random.nextInt(nodes.size())))
                            .onNetwork(id))
                    .limit(20_000)
                    .map(task -> request("POST /api/v1/paths", Json.write(task)))
                    .toList();
            List<Double> paths = new ArrayList<>();
            List<Double> health = new ArrayList<>();
            for (int round = -2; round < ROUNDS; round++) {
                paths.add(rate(server.url(), questions));
                health.add(rate(server.url(), List.of(request("GET /healthz", ""))));
            }
            Bench.row("POST /paths a second | GET /healthz a second");
            Bench.row(
                    "%,.0f | %,.0f",
                    Bench.median(paths.subList(2, paths.size())), Bench.median(health.subList(2, health.size())));
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static byte[] request(String start, String body) {
        return (start + " HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n"
                        + body)
                .getBytes(UTF_8);
    }

    private static double rate(URI url, List<byte[]> requests) {
        long start = System.nanoTime();
        AtomicInteger sent = new AtomicInteger();
        List<CompletableFuture<Void>> clients = Stream.generate(() -> CompletableFuture.runAsync(
                        () -> ask(url, requests, sent, start + ROUND_NANOS), work -> new Thread(work).start()))
                .limit(CLIENTS)
                .toList();
        clients.forEach(CompletableFuture::join);
        return sent.get() * 1e9 / (System.nanoTime() - start);
    }

    /** A plain socket, because the JDK's client would take more of the cores than the server does. */
    private static void ask(URI url, List<byte[]> requests, AtomicInteger sent, long endNanos) {
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            while (System.nanoTime() < endNanos) {
                socket.getOutputStream().write(requests.get(sent.getAndIncrement() % requests.size()));
                String status = line(in);
                if (!status.startsWith("HTTP/1.1 200")) {
                    throw new IllegalStateException(status);
                }
                int length = 0;
                for (String header = line(in); !header.isEmpty(); header = line(in)) {
                    length = header.startsWith("Content-Length: ") ? Integer.parseInt(header.substring(16)) : length;
                }
                in.skipNBytes(length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
            line.append((char) c);
        }
        return line.toString().strip();
    }
}
