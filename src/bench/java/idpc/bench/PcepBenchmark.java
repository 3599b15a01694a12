package idpc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.http.Client;
import idpc.internal.pcep.TestRouter;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.pcep.wire.Update;
import idpc.internal.server.Server;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.FileUtils;

/**
 * Routers on loopback against a server on {@code rocketfuel-as}: requests a second, the time to synchronise, and the
 * time from a link's failure to the last update. The routers share the server's cores.
 */
public final class PcepBenchmark {
    private static final int ROUTERS = 100;
    private static final int PATHS_EACH = 100;
    private static final int DEPTH = 64;
    private static final int FIRST_LABEL = 16;
    private static final int FAILURES = 100;
    private static final float MBIT = 125_000;
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final Duration ROUND = Duration.ofSeconds(3);
    private static final Duration QUIET = Duration.ofMillis(30);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String LIVE = "/api/v1/live/bench";

    private final Random random = new Random(1);
    private final List<InetAddress> nodes = new ArrayList<>();
    private final List<Router> routers = new ArrayList<>();
    /** The place of each link, by its label less the first. */
    private final List<Integer> places = new ArrayList<>();
    /** How many paths the routers have on each link, by its place. */
    private final AtomicIntegerArray pathsOn;

    private final AtomicInteger requestIds = new AtomicInteger();
    private final AtomicInteger updates = new AtomicInteger();
    private final Client client;
    private volatile long lastUpdate;

    /** A router with its delegated paths, which takes each update and reports it. */
    private final class Router {
        final InetAddress node = nodes.get(random.nextInt(nodes.size()));
        final Random own = new Random(random.nextLong());
        final Map<Integer, Report> paths = new ConcurrentHashMap<>();
        final TestRouter session;

        Router(InetSocketAddress server, int number) {
            session = TestRouter.connect(server, "127.0.1." + number, true, true, DEPTH);
        }

        Request randomRequest() {
            Constraints asked = new Constraints(null, own.nextInt(1, 11) * MBIT, List.of(), null, List.of(), List.of());
            InetAddress target = nodes.get(own.nextInt(nodes.size()));
            return new Request(requestIds.incrementAndGet(), 0, Setup.SEGMENT_ROUTING, node, target, 0, asked);
        }

        void findPaths() {
            for (int tries = 0; paths.size() < PATHS_EACH && tries < 100 * PATHS_EACH; tries++) {
                Request request = randomRequest();
                if (session.request(request) instanceof Reply.Found found
                        && !found.route().isEmpty()) {
                    install(0, paths.size() + 1, request.target(), found.route(), request.constraints());
                }
            }
        }

        Report install(long srpId, int number, InetAddress target, List<Hop> route, Constraints asked) {
            Report path = new Report(
                    srpId,
                    number,
                    "p" + number,
                    Setup.SEGMENT_ROUTING,
                    true,
                    false,
                    node,
                    target,
                    route,
                    List.of(),
                    asked,
                    null,
                    0);
            Report earlier = paths.put(number, path);
            placesOf(path).forEach(pathsOn::incrementAndGet);
            Stream.ofNullable(earlier).flatMap(PcepBenchmark.this::placesOf).forEach(pathsOn::decrementAndGet);
            return path;
        }

        void followUpdates() {
            while (true) {
                Update update = session.nextUpdate(PATIENCE);
                if (update != null) {
                    lastUpdate = System.nanoTime();
                    updates.incrementAndGet();
                    Report old = paths.get(update.plspId());
                    session.report(
                            install(update.srpId(), old.plspId(), old.target(), update.route(), old.constraints()));
                }
            }
        }
    }

    private PcepBenchmark(Server server) throws IOException {
        client = new Client(server.url());
        String network = client.send(
                        "POST", "/api/v1/networks", withAddressesAndLabels().getBytes(UTF_8))
                .text("/id");
        checked(client.put(LIVE, "{'network': '" + network + "', 'capacity': 'capacity'}"));
        pathsOn = new AtomicIntegerArray(places.size() + 1);
        for (int number = 1; number <= ROUTERS; number++) {
            routers.add(new Router(requireNonNull(server.pcepAddress()), number));
        }
    }

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("idpc-bench");
        try (Server server = TestRouter.startPce(folder, "bench", Map.of("idpc.pcep.max-labels", DEPTH))) {
            new PcepBenchmark(server).run();
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    /** Each link has room for all paths, so bandwidth is booked and never short. */
    private String withAddressesAndLabels() throws IOException {
        List<CSVRecord> rows;
        Path file = Bench.files("real", "rocketfuel-as.csv.gz").get(0);
        try (Reader in = new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8)) {
            rows = CSVFormat.DEFAULT.parse(in).getRecords();
        }
        IntStream.range(1, rows.size()).forEach(places::add);
        Collections.shuffle(places, random);
        StringBuilder text = new StringBuilder(String.join(",", rows.get(0)))
                .append(",source_router_id,target_router_id,adj_sid,reverse_adj_sid,capacity (Gbps)\r\n");
        CSVPrinter out = new CSVPrinter(text, CSVFormat.DEFAULT);
        Map<String, String> routerIds = new HashMap<>();
        for (int place = 1; place < rows.size(); place++) {
            List<Object> cells = new ArrayList<>(rows.get(place).toList());
            for (String end : rows.get(place).toList().subList(0, 2)) {
                if (!routerIds.containsKey(end)) {
                    routerIds.put(end, "10.0." + nodes.size() / 256 + "." + nodes.size() % 256);
                    nodes.add(InetAddress.getByName(routerIds.get(end)));
                }
                cells.add(routerIds.get(end));
            }
            int label = FIRST_LABEL + places.indexOf(place);
            cells.addAll(List.of(label, label, 400));
            out.printRecord(cells);
        }
        return text.toString();
    }

    private void run() {
        // The paths come first, so that the seed alone decides them.
        routers.forEach(Router::findPaths);
        requestsPerSecond(ROUTERS, 1, WARM_UP);
        Bench.row("Routers | Requests under way, each | Requests a second");
        for (int[] load : new int[][] {{1, 1}, {1, 32}, {ROUTERS, 1}}) {
            Bench.row("%d | %d | %,.0f", load[0], load[1], requestsPerSecond(load[0], load[1], ROUND));
        }
        synchronise();
        Bench.row("%d, with their paths | 1 | %,.0f", ROUTERS, requestsPerSecond(ROUTERS, 1, ROUND));
        List<Integer> hops = routers.stream()
                .flatMap(router -> router.paths.values().stream())
                .flatMap(this::placesOf)
                .toList();
        List<Integer> used = hops.stream().distinct().toList();
        Bench.row("Link that fails | Median, ms | p99, ms | Mean updates | Most updates");
        fail("Any that carries a path", 2 * FAILURES, () -> used.get(random.nextInt(used.size())));
        fail("That of a random hop", FAILURES, () -> hops.get(random.nextInt(hops.size())));
    }

    private double requestsPerSecond(int routerCount, int underWay, Duration length) {
        long start = System.nanoTime();
        AtomicInteger replies = new AtomicInteger();
        List<CompletableFuture<Void>> ends = new ArrayList<>();
        for (int chain = 0; chain < routerCount * underWay; chain++) {
            ends.add(new CompletableFuture<>());
            askUntil(routers.get(chain % routerCount), start + length.toNanos(), replies, ends.get(chain));
        }
        ends.forEach(CompletableFuture::join);
        return replies.get() * 1e9 / (System.nanoTime() - start);
    }

    private static void askUntil(Router router, long deadline, AtomicInteger replies, CompletableFuture<Void> end) {
        CompletableFuture<?> unused = router.session.ask(router.randomRequest()).whenComplete((reply, failure) -> {
            boolean isAnswered = reply instanceof Reply.Found
                    || (reply instanceof Reply.NoPath none && none.causes().isEmpty());
            replies.incrementAndGet();
            if (!isAnswered) {
                end.completeExceptionally(new IllegalStateException("A request got " + reply, failure));
            } else if (System.nanoTime() - deadline < 0) {
                askUntil(router, deadline, replies, end);
            } else {
                end.complete(null);
            }
        });
    }

    private void synchronise() {
        int paths = routers.stream().mapToInt(router -> router.paths.size()).sum();
        long start = System.nanoTime();
        for (Router router : routers) {
            router.paths.values().forEach(router.session::report);
            router.session.synchronised();
            Thread follower = new Thread(router::followUpdates);
            follower.setDaemon(true);
            follower.start();
        }
        await(() -> checked(client.get(LIVE + "?wait=true")).at("/circuits/up").asInt() == paths);
        Bench.row("%,d paths synchronised and settled | | %.2f s", paths, (System.nanoTime() - start) / 1e9);
    }

    /** Fails and repairs one link at a time. A failure is over when no router has a path on the link. */
    private void fail(String which, int count, IntSupplier draw) {
        List<Double> times = new ArrayList<>();
        List<Integer> sent = new ArrayList<>();
        while (times.size() < count) {
            int place = draw.getAsInt();
            // After a repair, paths stay on other routes of equal cost.
            if (pathsOn.get(place) > 0) {
                updates.set(0);
                long start = System.nanoTime();
                checked(client.post(LIVE + "/changes", change(place, false)));
                await(() -> pathsOn.get(place) == 0);
                times.add((lastUpdate - start) / 1e6);
                sent.add(updates.get());
                checked(client.post(LIVE + "/changes?wait=true", change(place, true)));
                long settled = System.nanoTime();
                await(() -> System.nanoTime() - Math.max(settled, lastUpdate) > QUIET.toNanos());
            }
        }
        Collections.sort(times);
        Bench.row(
                "%s | %.1f | %.0f | %.0f | %,d",
                which,
                Bench.median(times),
                times.get((int) Math.ceil(0.99 * count) - 1),
                sent.stream().mapToInt(Integer::intValue).average().orElseThrow(),
                Collections.max(sent));
    }

    private Stream<Integer> placesOf(Report path) {
        return path.route().stream().map(hop -> places.get(((Hop.Label) hop).label() - FIRST_LABEL));
    }

    private static String change(int place, boolean up) {
        return "{'changes': [{'place': " + place + ", 'up': " + up + "}]}";
    }

    private static void await(BooleanSupplier isDone) {
        long start = System.nanoTime();
        while (!isDone.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new IllegalStateException("The routers and the server did not settle");
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    private static JsonNode checked(Client.Reply reply) {
        if (reply.status() >= 300) {
            throw new IllegalStateException(reply.response().body());
        }
        return reply.json();
    }
}
