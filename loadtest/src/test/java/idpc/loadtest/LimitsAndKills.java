package idpc.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.loadtest.KillableServer.Life;
import io.gatling.javaapi.core.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Sends requests at and past the limits to a server of its own, and kills and restarts that meanwhile. The seed decides
 * their order and the times of the kills. Gatling's users cannot follow a server from port to port, so plain threads
 * send the load, and Gatling gives the verdict.
 */
public class LimitsAndKills extends Simulation {
    private static final int USERS = 3;
    private static final int MOST_ROUNDS = 20;
    private static final int MOST_TRIES = 8;
    private static final int KILLS = Target.FULL ? 3 : 1;
    private static final int MS_BETWEEN_KILLS = Target.FULL ? 15_000 : 4000;
    private static final int MS_BETWEEN_QUESTIONS = 20;
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(60);

    /** A new process first loads and compiles its code. Questions asked so soon are checked, but not timed. */
    private static final Duration WARM_UP = Duration.ofSeconds(3);

    /** One try of a case. */
    private interface Attempt {
        /** False if the server was too busy to judge it. */
        boolean run(Life life) throws IOException, InterruptedException;
    }

    private final Random random = new Random(Long.getLong("idpc.seed"));
    private final Set<String> faults = new ConcurrentSkipListSet<>();
    private final Set<String> networks = ConcurrentHashMap.newKeySet();
    private final Map<String, String> caseOfSolve = new ConcurrentHashMap<>();
    private final Map<String, String> seenEnded = new HashMap<>();
    private final Set<String> unanswered = ConcurrentHashMap.newKeySet();
    private final Queue<Double> questionMillis = new ConcurrentLinkedQueue<>();

    public LimitsAndKills() {
        setUp(Api.none("faults", faults::size)
                        .andThen(
                                Api.verdict("solves accepted", caseOfSolve::size, 1, Double.POSITIVE_INFINITY),
                                Api.verdict("questions timed", questionMillis::size, 1000, Double.POSITIVE_INFINITY),
                                Api.verdict("p99 of a small POST /paths, ms", () -> Api.p99(questionMillis), 0, 99.99)))
                .protocols(Api.PROTOCOL)
                .assertions(Api.nothingFails());
    }

    @Override
    public void before() {
        ScheduledExecutorService threads = Executors.newScheduledThreadPool(USERS + 1);
        try (KillableServer server = new KillableServer(KillableServer.LOWERED_LIMITS)) {
            load(server, threads);
            threads.shutdownNow();
            checkNothingIsLost(server.life());
            if (server.log().contains("OutOfMemoryError")) {
                faults.add("the server ran out of memory");
            }
        } catch (IOException | InterruptedException | CompletionException e) {
            faults.add("the run broke off: " + e);
        } finally {
            threads.shutdownNow();
        }
        faults.forEach(fault -> System.out.println("fault: " + fault));
    }

    private void load(KillableServer server, ScheduledExecutorService threads)
            throws IOException, InterruptedException {
        LimitCases cases = new LimitCases(file -> upload(server.life(), file));
        Map<String, Attempt> attempts = new HashMap<>();
        cases.posts.forEach(post -> attempts.put(post.name(), life -> send(post, life)));
        cases.crowds.forEach(crowd -> attempts.put(crowd.name(), life -> send(crowd, life)));
        unanswered.addAll(attempts.keySet());
        threads.scheduleAtFixedRate(
                () -> ask(server.life(), cases.smallQuestion), 0, MS_BETWEEN_QUESTIONS, TimeUnit.MILLISECONDS);
        Queue<String> order = new ConcurrentLinkedQueue<>();
        List<String> names = new ArrayList<>(attempts.keySet().stream().sorted().toList());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Collections.shuffle(names, random);
            order.addAll(names);
        }
        for (int user = 0; user < USERS; user++) {
            threads.execute(() -> work(server, order, attempts));
        }
        for (int kill = 0; kill < KILLS; kill++) {
            Thread.sleep(MS_BETWEEN_KILLS / 2 + random.nextInt(MS_BETWEEN_KILLS));
            unfinished(server.life());
            if (!server.killAndRestart()) {
                faults.add("the server ended by itself");
            }
        }
        Thread.sleep(MS_BETWEEN_KILLS);
        long deadline = System.nanoTime() + TIME_TO_FINISH.toNanos();
        while (!unanswered.isEmpty() && System.nanoTime() < deadline) {
            Thread.sleep(200);
        }
        unanswered.forEach(name -> faults.add(name + ": never got its answer"));
    }

    private String upload(Life life, byte[] file) {
        HttpResponse<String> reply = life.send("POST", "/networks", file).join();
        if (reply.statusCode() != 201) {
            throw new CompletionException(new IOException("an ordinary upload got " + reply.body()));
        }
        String id = Target.parse(reply.body()).get("id").asText();
        networks.add(id);
        return id;
    }

    private void work(KillableServer server, Queue<String> order, Map<String, Attempt> attempts) {
        try {
            for (String name = order.poll(); name != null; name = order.poll()) {
                boolean answered = false;
                for (int tries = 0; tries < MOST_TRIES && !answered; tries++) {
                    Thread.sleep(250);
                    answered = attempt(name, attempts.get(name), server.life());
                }
                if (answered) {
                    unanswered.remove(name);
                }
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean attempt(String name, Attempt attempt, Life life) throws InterruptedException {
        try {
            return !life.wasKilled() && attempt.run(life);
        } catch (IOException | CompletionException e) {
            if (!life.wasKilled()) {
                faults.add(name + ": " + e);
            }
            return !life.wasKilled();
        }
    }

    private boolean send(LimitCases.Post post, Life life) {
        HttpResponse<String> reply = life.send("POST", post.path(), post.body()).join();
        int status = reply.statusCode();
        if (status == 201) {
            networks.add(Target.parse(reply.body()).get("id").asText());
        } else if (status == 202) {
            caseOfSolve.put(Target.parse(reply.body()).get("id").asText(), post.name());
        }
        if (status != 429 && !post.expected().contains(status)) {
            faults.add(post.name() + ": got " + status + (status < 400 ? "" : " " + reply.body()));
        }
        return status != 429;
    }

    private boolean send(LimitCases.Crowd crowd, Life life) throws IOException, InterruptedException {
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int member = 0; member < crowd.size(); member++) {
                sockets.add(life.begin(crowd.method(), crowd.path(), crowd.headers(), crowd.body()));
                Thread.sleep(5);
            }
            Map<Socket, Integer> statuses = new HashMap<>();
            for (int look = 0; look < 30 && !statuses.containsValue(crowd.status()); look++) {
                Thread.sleep(100);
                for (Socket socket : sockets) {
                    InputStream reply = socket.getInputStream();
                    if (!statuses.containsKey(socket) && reply.available() >= "HTTP/1.1 200".length()) {
                        reply.skipNBytes("HTTP/1.1 ".length());
                        statuses.put(socket, Integer.parseInt(new String(reply.readNBytes(3), UTF_8)));
                    }
                }
            }
            statuses.values().stream()
                    .filter(status -> status >= 500)
                    .forEach(status -> faults.add(crowd.name() + ": got " + status));
            return statuses.containsValue(crowd.status());
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    /** Questions are sent whether or not earlier ones were answered, so a stall cannot hide itself. */
    private void ask(Life life, byte[] question) {
        if (life.wasKilled()) {
            return;
        }
        boolean warm = life.age().compareTo(WARM_UP) > 0;
        long start = System.nanoTime();
        life.send("POST", "/paths", question).whenComplete((reply, failure) -> {
            if (failure != null && !life.wasKilled()) {
                faults.add("a small question: " + failure);
            } else if (failure == null
                    && reply.statusCode() != 429
                    && !reply.body().contains("\"cost\":7,")) {
                faults.add("a small question: got " + reply.statusCode() + " without its route");
            }
            // One that a kill cut short has waited at least this long. A quick refusal would flatter the figure.
            if (warm && (failure != null || reply.statusCode() != 429)) {
                questionMillis.add((System.nanoTime() - start) / 1e6);
            }
        });
    }

    /**
     * The accepted solves that have not ended. Also checks that each is listed, and that none that had ended has
     * changed.
     */
    private Set<String> unfinished(Life life) {
        Set<String> accepted = new HashSet<>(caseOfSolve.keySet());
        Map<String, String> states = new HashMap<>();
        for (String cursor = ""; cursor != null; ) {
            HttpResponse<String> reply = life.get("/solves?limit=1000&cursor=" + cursor);
            if (reply.statusCode() != 200) {
                throw new CompletionException(new IOException("the list of solves got " + reply.body()));
            }
            JsonNode page = Target.parse(reply.body());
            page.get("items")
                    .forEach(solve -> states.put(
                            solve.get("id").asText(), solve.get("state").asText()));
            cursor = page.get("next").asText(null);
        }
        Set<String> unfinished = new HashSet<>();
        for (String id : accepted) {
            String state = states.getOrDefault(id, "lost");
            if (state.equals("lost") || !state.equals(seenEnded.getOrDefault(id, state))) {
                faults.add(caseOfSolve.get(id) + ": a solve that was " + seenEnded.getOrDefault(id, "accepted") + " is "
                        + state);
            } else if (state.equals("queued") || state.equals("running")) {
                unfinished.add(id);
            } else {
                seenEnded.put(id, state);
            }
        }
        return unfinished;
    }

    private void checkNothingIsLost(Life life) throws InterruptedException {
        long deadline = System.nanoTime() + TIME_TO_FINISH.toNanos();
        while (!unfinished(life).isEmpty() && System.nanoTime() < deadline) {
            Thread.sleep(500);
        }
        unfinished(life).forEach(id -> faults.add(caseOfSolve.get(id) + ": a solve never ended"));
        networks.stream()
                .filter(id -> life.get("/networks/" + id).statusCode() != 200)
                .forEach(id -> faults.add("the network " + id + " is lost"));
        System.out.println(
                "figure: solves that ended as failed = " + Collections.frequency(seenEnded.values(), "failed"));
    }
}
