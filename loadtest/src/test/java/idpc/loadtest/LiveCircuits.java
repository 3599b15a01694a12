package idpc.loadtest;

import io.gatling.javaapi.core.Simulation;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/**
 * Changes a live network and its circuits steadily, beside watchers that come and go, on a server of its own. That is
 * killed by turns under the load and once it has settled. As in {@link LimitsAndKills}, plain threads send the load.
 *
 * <p>The grid is first so crowded that the searches cannot keep up, and there only the rate of changes is measured. A
 * full run then does the same on one where only the busiest links are full, and times each change.
 */
public class LiveCircuits extends Simulation {
    private static final int CIRCUITS = Target.users(2000);
    private static final int WATCHERS = Target.users(40);
    /** The watchers share the server's cores, and forty of them would take most of two. */
    private static final int WATCHERS_WHILE_TIMED = 10;

    private static final int CROWDED_CAPACITY = Math.max(5, CIRCUITS / 16);
    private static final int USUAL_CAPACITY = CIRCUITS / 4;
    private static final int MS_BETWEEN_KILLS = 1000 * Target.seconds(20);
    private static final int MS_BETWEEN_WRITES = 100;
    private static final int MS_BETWEEN_LOOKS = 250;
    private static final int SPELLS_TO_WARM_UP = 2;
    private static final int MOST_FAULTS_SHOWN = 30;

    /** A new process first loads and compiles its code. Requests made so soon are checked, but not timed. */
    private static final Duration WARM_UP = Duration.ofSeconds(Target.FULL ? 3 : 0);

    /** What a thread does again and again. */
    private interface Step {
        void run() throws InterruptedException;
    }

    /** What is done to a server that has the grid. */
    private interface Trial {
        void run(KillableServer server) throws IOException, InterruptedException;
    }

    private final Random random = new Random(Long.getLong("idpc.seed"));
    private final Set<String> faults = new ConcurrentSkipListSet<>();
    private LiveLedger ledger;
    private int watchers = WATCHERS;
    private double secondsOfLoad;
    private final Queue<Double> changeMillis = new ConcurrentLinkedQueue<>();
    private final Queue<Double> circuitMillis = new ConcurrentLinkedQueue<>();
    private final LongAdder events = new LongAdder();
    private final LongAdder changesSettled = new LongAdder();
    private volatile boolean loading;

    public LiveCircuits() {
        setUp(Api.none("faults", faults::size)
                        .andThen(
                                Api.some("changes timed", changeMillis::size),
                                Api.some("circuit writes timed", circuitMillis::size),
                                Api.some("events watched", events::sum),
                                Api.verdict("p99 of a change until settled, ms", () -> Api.p99(changeMillis), 0, 1000),
                                Api.verdict("p99 of a circuit write, ms", () -> Api.p99(circuitMillis), 0, 250)))
                .protocols(Api.PROTOCOL)
                .assertions(Api.nothingFails());
    }

    @Override
    public void before() {
        run(CROWDED_CAPACITY, server -> {
            killUnderLoad(server);
            killOnceSettled(server);
        });
        System.out.printf(
                "figure: crowded, changes settled a second = %.1f, p99 of a circuit write = %.0f ms%n",
                changesSettled.sum() / secondsOfLoad, Api.p99(circuitMillis));
        if (Target.FULL) {
            run(USUAL_CAPACITY, this::timeOnceWarm);
        }
        faults.stream().limit(MOST_FAULTS_SHOWN).forEach(fault -> System.out.println("fault: " + fault));
    }

    private void run(int capacity, Trial trial) {
        ledger = new LiveLedger(CIRCUITS, capacity, random, faults::add);
        try (KillableServer server = new KillableServer(List.of())) {
            ledger.create(new LiveClient(server.life()));
            trial.run(server);
            server.log().lines().filter(line -> line.contains("ERROR")).forEach(line -> faults.add("logged " + line));
        } catch (IOException | InterruptedException | RuntimeException e) {
            faults.add("the run broke off: " + e);
        } finally {
            loading = false;
        }
    }

    /** For about its first 40 s of load, a server's compiler takes half of two cores. */
    private void timeOnceWarm(KillableServer server) throws IOException, InterruptedException {
        LiveClient client = new LiveClient(server.life());
        watchers = WATCHERS_WHILE_TIMED;
        for (int spell = 0; spell < SPELLS_TO_WARM_UP; spell++) {
            stop(load(client));
        }
        changeMillis.clear();
        circuitMillis.clear();
        killOnceSettled(server);
        System.out.println("figure: median of a change until settled, ms = "
                + changeMillis.stream()
                        .sorted()
                        .skip(changeMillis.size() / 2)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    private void killUnderLoad(KillableServer server) throws IOException, InterruptedException {
        List<Thread> threads = load(new LiveClient(server.life()));
        LiveClient restarted = restart(server);
        stop(threads);
        ledger.checkSettled(restarted);
    }

    private void killOnceSettled(KillableServer server) throws IOException, InterruptedException {
        LiveClient client = new LiveClient(server.life());
        stop(load(client));
        ledger.checkSettled(client);
        List<String> routes = routes(client);
        long moves = client.moves();
        LiveClient restarted = restart(server);
        ledger.checkSettled(restarted);
        if (restarted.moves() != moves || !routes(restarted).equals(routes)) {
            faults.add("a restart of the settled network moved circuits");
        }
        System.out.println("figure: moves so far = " + moves + ", circuits now = "
                + restarted.get("").get("circuits"));
    }

    private static List<String> routes(LiveClient client) {
        return client.circuits().stream()
                .map(circuit -> circuit.get("id") + " " + circuit.findValues("links"))
                .toList();
    }

    private LiveClient restart(KillableServer server) throws IOException {
        if (!server.killAndRestart()) {
            faults.add("the server ended by itself");
        }
        return new LiveClient(server.life());
    }

    /** Returns when it is time for a kill, with the threads still running. */
    private List<Thread> load(LiveClient client) throws InterruptedException {
        loading = true;
        List<Thread> threads = new ArrayList<>();
        threads.add(repeat(client, steadily(() -> changeNetwork(client), changeMillis)));
        threads.add(repeat(client, steadily(() -> ledger.changeCircuit(client), circuitMillis)));
        threads.add(repeat(client, () -> {
            ledger.checkLoads(client);
            Thread.sleep(MS_BETWEEN_LOOKS);
        }));
        for (int watcher = 0; watcher < watchers; watcher++) {
            Random stays = new Random(random.nextLong());
            threads.add(repeat(
                    client,
                    () -> new LiveWatcher(events)
                            .watch(client.life(), stays.nextInt(MS_BETWEEN_KILLS / 2), ledger::revision)));
        }
        int millis = MS_BETWEEN_KILLS * 3 / 4 + random.nextInt(MS_BETWEEN_KILLS / 2);
        Thread.sleep(millis);
        secondsOfLoad += millis / 1000.0;
        return threads;
    }

    private void changeNetwork(LiveClient client) {
        ledger.changeNetwork(client);
        changesSettled.increment();
    }

    /** A write is timed from when it was due, so a stall counts against all that it holds up. */
    private static Step steadily(Runnable write, Queue<Double> millis) {
        long warm = System.nanoTime() + WARM_UP.toNanos();
        long[] due = {System.nanoTime()};
        return () -> {
            TimeUnit.NANOSECONDS.sleep(due[0] - System.nanoTime());
            write.run();
            if (due[0] >= warm) {
                millis.add((System.nanoTime() - due[0]) / 1e6);
            }
            due[0] += TimeUnit.MILLISECONDS.toNanos(MS_BETWEEN_WRITES);
        };
    }

    /** The thread ends with the load, or at its first failure. A kill excuses only a broken connection. */
    private Thread repeat(LiveClient client, Step step) {
        Thread thread = new Thread(() -> {
            try {
                while (loading && !client.life().wasKilled()) {
                    step.run();
                }
            } catch (CompletionException e) {
                if (!client.life().wasKilled()) {
                    faults.add("a connection failed: " + e.getCause());
                }
            } catch (InterruptedException | RuntimeException e) {
                faults.add(e.toString());
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void stop(List<Thread> threads) throws InterruptedException {
        loading = false;
        for (Thread thread : threads) {
            thread.join();
        }
    }
}
