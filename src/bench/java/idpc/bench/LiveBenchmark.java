package idpc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.config.Configuration;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.TaskResult;
import idpc.internal.server.Server;
import idpc.internal.task.Exclusions;
import idpc.internal.task.IntSet;
import idpc.internal.task.Task;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * How soon a live network settles after a link fails or returns, from the request to the frame on a socket, beside one
 * solve that answers all its circuits again. The client shares the server's cores.
 */
public final class LiveBenchmark {
    private static final int WARM_UP_LINKS = 100;
    private static final int LINKS = 200;
    private static final int BATCH = 5000;
    private static final int LEAST_CAPACITY = 50;

    private record Settled(long nanos, long revision) {}

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final BlockingQueue<Settled> frames = new LinkedBlockingQueue<>();
    private final AtomicInteger moves = new AtomicInteger();
    private final SplittableRandom random = new SplittableRandom(1);
    private final URI server;
    private final Network network;
    private final List<Task> tasks;
    private final int[] bandwidths;
    /** The link of each hop of each circuit, before any has moved. */
    private final List<Integer> hops;

    private LiveBenchmark(URI server, Network network, int circuits, Solver solver) {
        this.server = server;
        this.network = network;

        int nodes = network.nodes().size();
        tasks = Stream.generate(() -> new Task(network, random.nextInt(nodes), random.nextInt(nodes)))
                .limit(circuits)
                .toList();
        bandwidths = random.ints(circuits, 1, 11).toArray();
        hops = answerAll(solver, tasks).stream()
                .flatMap(result -> result.links().stream())
                .toList();
    }

    /** The arguments are the numbers of circuits; by default 10,000 and 100,000. It runs on {@code rocketfuel-as}. */
    public static void main(String[] args) throws Exception {
        Path file = Bench.files("real", "rocketfuel-as.csv.gz").get(0);
        Network network = Bench.network(file);
        Bench.row("Circuits | Capacity | Link | All again, ms | Median, ms | Share | p99, ms | Mean moves");
        for (String size : args.length > 0 ? args : new String[] {"10000", "100000"}) {
            Path folder = Files.createTempDirectory("idpc-bench");
            try (Server server = Server.start(Configuration.load(
                            Map.of("idpc.server.port", 0, "idpc.server.data-dir", folder.toString())));
                    Solver solver = Bench.solver(0)) {
                LiveBenchmark bench = new LiveBenchmark(server.url(), network, Integer.parseInt(size), solver);
                bench.run(bench.upload(file), solver);
            } finally {
                FileUtils.deleteDirectory(folder.toFile());
            }
        }
    }

    private static List<TaskResult> answerAll(Solver solver, List<Task> tasks) {
        SolveOptions auto = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());
        List<TaskResult> results = new ArrayList<>();
        for (int first = 0; first < tasks.size(); first += SolveRequest.MOST_TASKS) {
            results.addAll(Bench.solve(
                            solver, tasks.subList(first, Math.min(tasks.size(), first + SolveRequest.MOST_TASKS)), auto)
                    .tasks());
        }
        return results;
    }

    /** On the prepared network with one link avoided, on all cores, with neither bookings nor storage. */
    private double allAgainMs(Solver solver, int place) {
        Exclusions failed = new Exclusions(IntSet.EMPTY, IntSet.EMPTY, IntSet.of(IntStream.of(place - 1)), List.of());
        List<Task> without = tasks.stream().map(task -> task.within(failed)).toList();
        long start = System.nanoTime();
        answerAll(solver, without);
        return (System.nanoTime() - start) / 1e6;
    }

    private String upload(Path file) throws IOException, InterruptedException {
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
            StringBuilder text = new StringBuilder(in.readLine() + ",room\n");
            in.lines().forEach(row -> text.append(row + ",1e12\n"));
            return send("POST", "networks", text.toString()).get("id").asText();
        }
    }

    private void run(String stored, Solver solver) throws IOException, InterruptedException {
        send("PUT", "live/bench", Json.write(Map.of("network", stored, "capacity", "room")));
        putCircuits(false);
        WebSocket socket = watch();
        measure(WARM_UP_LINKS, () -> random.nextInt(network.links().count()) + 1);
        double allAgain = Bench.median(IntStream.range(0, 5)
                .mapToObj(round -> allAgainMs(solver, hops.get(random.nextInt(hops.size()))))
                .toList());
        report("no bandwidth", allAgain, LINKS);
        putCircuits(true);
        JsonNode loads = send("GET", "live/bench/loads?limit=20000", "").get("items");
        setCapacities(loads, 1.5);
        report("1.5 times the load", allAgain, LINKS);
        // A network that is short of room everywhere takes too long at the larger size.
        if (tasks.size() <= SolveRequest.MOST_TASKS) {
            setCapacities(loads, 0.9);
            report("0.9 times the load", allAgain, LINKS / 4);
        }
        socket.abort();
    }

    private void setCapacities(JsonNode loads, double share) throws IOException, InterruptedException {
        double[] capacities = new double[network.links().count()];
        Arrays.fill(capacities, LEAST_CAPACITY);
        loads.forEach(arc -> capacities[arc.get("place").asInt() - 1] = Math.max(
                capacities[arc.get("place").asInt() - 1],
                Math.ceil(share * arc.get("load").asDouble())));
        List<Map<String, Object>> changes = IntStream.range(0, capacities.length)
                .mapToObj(link -> Map.<String, Object>of("place", link + 1, "set", Map.of("room", capacities[link])))
                .toList();
        send("POST", "live/bench/changes?wait=true", Json.write(Map.of("changes", changes)));
    }

    private void putCircuits(boolean withBandwidth) throws IOException, InterruptedException {
        for (int first = 0; first < tasks.size(); first += BATCH) {
            List<Map<String, Object>> circuits = IntStream.range(first, Math.min(tasks.size(), first + BATCH))
                    .mapToObj(circuit -> Map.<String, Object>of(
                            "id",
                            "c" + circuit,
                            "source",
                            network.nodes().id(tasks.get(circuit).source()),
                            "target",
                            network.nodes().id(tasks.get(circuit).target()),
                            "bandwidth",
                            withBandwidth ? bandwidths[circuit] : 0))
                    .toList();
            send("POST", "live/bench/circuits?wait=true", Json.write(Map.of("circuits", circuits)));
        }
    }

    private void report(String capacity, double allAgain, int links) throws IOException, InterruptedException {
        for (boolean weighted : new boolean[] {false, true}) {
            moves.set(0);
            List<Double> times = weighted
                    ? measure(links / 4, () -> hops.get(random.nextInt(hops.size())))
                    : measure(links, () -> random.nextInt(network.links().count()) + 1);
            Bench.row(
                    "%,d | %s | %s | %.0f | %.1f | %.1f%% | %.0f | %.0f",
                    tasks.size(),
                    capacity,
                    weighted ? "of a random hop" : "random",
                    allAgain,
                    Bench.median(times),
                    100 * Bench.median(times) / allAgain,
                    times.get((int) Math.ceil(0.99 * times.size()) - 1),
                    (double) moves.get() / times.size());
        }
    }

    /** Fails and repairs each link, and gives the times in ms, sorted. */
    private List<Double> measure(int links, IntSupplier draw) throws IOException, InterruptedException {
        List<Double> times = new ArrayList<>();
        for (int round = 0; round < links; round++) {
            int place = draw.getAsInt();
            for (boolean up : new boolean[] {false, true}) {
                long start = System.nanoTime();
                long revision = send(
                                "POST",
                                "live/bench/changes",
                                Json.write(Map.of("changes", List.of(Map.of("place", place, "up", up)))))
                        .get("revision")
                        .asLong();
                Settled frame;
                do {
                    frame = requireNonNull(frames.poll(2, TimeUnit.MINUTES), "The network did not settle");
                } while (frame.revision() < revision);
                times.add((frame.nanos() - start) / 1e6);
            }
        }
        return times.stream().sorted().toList();
    }

    private WebSocket watch() {
        frames.clear();
        StringBuilder text = new StringBuilder();
        return client.newWebSocketBuilder()
                .buildAsync(
                        URI.create("ws://" + server.getAuthority() + "/api/v1/live/bench/events"),
                        new WebSocket.Listener() {
                            @Override
                            public @Nullable CompletionStage<?> onText(
                                    WebSocket socket, CharSequence part, boolean last) {
                                text.append(part);
                                if (last) {
                                    receive(text.toString());
                                    text.setLength(0);
                                }
                                socket.request(1);
                                return null;
                            }
                        })
                .join();
    }

    private void receive(String frame) {
        if (frame.startsWith("{\"type\":\"circuit\"")) {
            moves.incrementAndGet();
            return;
        }
        JsonNode event = Json.read(frame, JsonNode.class);
        switch (event.get("type").asText()) {
            case "settled" ->
                frames.add(new Settled(System.nanoTime(), event.get("revision").asLong()));
            // A watcher that has fallen behind may have missed the end too, so it asks for that.
            case "missed" -> {
                moves.addAndGet(event.get("count").asInt());
                CompletableFuture<?> unused = client.sendAsync(
                                HttpRequest.newBuilder(server.resolve("/api/v1/live/bench?wait=true"))
                                        .build(),
                                HttpResponse.BodyHandlers.ofString())
                        .thenAccept(reply -> frames.add(new Settled(
                                System.nanoTime(),
                                Json.read(reply.body(), JsonNode.class)
                                        .get("revision")
                                        .asLong())));
            }
            default -> {}
        }
    }

    private JsonNode send(String method, String route, String body) throws IOException, InterruptedException {
        HttpResponse<String> reply = client.send(
                HttpRequest.newBuilder(server.resolve("/api/v1/" + route))
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() >= 300) {
            throw new IllegalStateException(route + ": " + reply.body());
        }
        return Json.read(reply.body().isEmpty() ? "{}" : reply.body(), JsonNode.class);
    }
}
