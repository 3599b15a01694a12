package idpc.api;

import com.typesafe.config.Config;
import idpc.internal.actors.Solve;
import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.config.Configuration;
import idpc.internal.config.EmbeddedLogging;
import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.result.SolveResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A solver with its own threads, one for each core. Make one, share it between threads, and close it at the end.
 *
 * <p>It takes its limits from the same configuration as the command line.
 */
public final class Idpc implements AutoCloseable {
    private final Limits limits;
    private final Solver solver;
    private final Config config;
    private final Set<LiveNetwork> liveNetworks = ConcurrentHashMap.newKeySet();
    private final Set<Solve> unfinished = ConcurrentHashMap.newKeySet();
    private boolean closed;

    private Idpc(Config config) {
        EmbeddedLogging.keepOffStandardOutput();
        this.config = config;
        limits = Limits.from(config);
        solver = new Solver(config);
    }

    public static Idpc start() {
        return BadInputException.around(() -> new Idpc(Configuration.load(Map.of())));
    }

    /**
     * Reads a file in any format, on the calling thread.
     *
     * @throws BadInputException if its content is broken, ambiguous or past a limit
     */
    public LoadedNetwork load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return load(NetworkFiles.nameOf(file), in, Reading.defaults());
        }
    }

    /** Reads a network in any format from a stream, on the calling thread. It leaves the stream open. */
    public LoadedNetwork load(String name, InputStream content, Reading reading) throws IOException {
        return read(name, content, null, reading);
    }

    /** Reads a network from a list of links and a table of its nodes. It leaves both streams open. */
    public LoadedNetwork load(String name, InputStream links, InputStream nodeTable, Reading reading)
            throws IOException {
        return read(name, links, nodeTable, reading);
    }

    private LoadedNetwork read(String name, InputStream links, @Nullable InputStream nodeTable, Reading reading)
            throws IOException {
        try {
            Network network = NetworkFiles.read(name, links, nodeTable, reading.options, limits);
            return new LoadedNetwork(reading.options.byLabel() ? network.withLabelsFirst() : network);
        } catch (InputException e) {
            throw new BadInputException(e.in(name));
        }
    }

    /** Starts one solve of all the queries, and returns at once. */
    public Solving solve(List<Query> queries, Options options) {
        return solve(queries, options, answers -> {});
    }

    /**
     * Starts one solve of all the queries, returns at once, and reports the best answers so far about ten times a
     * second.
     *
     * @param listener called on one of idpc's threads, one call at a time, so it must not block
     * @throws BadInputException if an option is out of range
     */
    public Solving solve(List<Query> queries, Options options, Consumer<List<Answer>> listener) {
        SolveRequest request = BadInputException.around(
                () -> new SolveRequest(queries.stream().map(query -> query.task).toList(), options.resolve()));
        return submit(request, best -> listener.accept(Answer.allOf(best)));
    }

    /**
     * Starts placing demands together within the links' capacities, and returns at once.
     *
     * @param capacity the link attribute that bounds the bandwidth, in each direction
     * @throws BadInputException if a link has no capacity, or a demand has no bandwidth or cannot be placed with others
     */
    public Placing place(LoadedNetwork network, String capacity, List<Demand> demands, Options options) {
        return place(network, capacity, demands, options, placement -> {});
    }

    /**
     * Starts placing demands together within the links' capacities, returns at once, and reports the best placement so
     * far about ten times a second.
     *
     * @param capacity the link attribute that bounds the bandwidth, in each direction
     * @param listener called on one of idpc's threads, one call at a time, so it must not block
     * @throws BadInputException if a link has no capacity, or a demand has no bandwidth or cannot be placed with others
     */
    public Placing place(
            LoadedNetwork network,
            String capacity,
            List<Demand> demands,
            Options options,
            Consumer<Placement> listener) {
        SolveRequest request = BadInputException.around(() -> new SolveRequest(
                demands.stream().map(network::resolve).toList(),
                options.resolve().withPlacing(new idpc.internal.placement.Placing(capacity, 1))));
        return new Placing(submit(request, best -> listener.accept(new Placement(best))));
    }

    private synchronized Solving submit(SolveRequest request, Consumer<SolveResult> listener) {
        checkOpen();
        Solve solve = solver.submit(request, event -> {
            if (event instanceof SolveEvent.Advanced advanced) {
                listener.accept(advanced.best());
            }
        });
        unfinished.add(solve);
        CompletableFuture<Void> unused = solve.finished().thenRun(() -> unfinished.remove(solve));
        return new Solving(solve, request);
    }

    /** Starts a live network with no circuits, whose links have unlimited room. It begins as the loaded one. */
    public LiveNetwork live(LoadedNetwork network) {
        return start(network, null);
    }

    /**
     * Starts a live network with no circuits.
     *
     * @param capacity the link attribute that bounds the bandwidth, in each direction
     * @throws BadInputException if the links have no such numbers
     */
    public LiveNetwork live(LoadedNetwork network, String capacity) {
        return start(network, capacity);
    }

    private synchronized LiveNetwork start(LoadedNetwork network, @Nullable String capacity) {
        checkOpen();
        LiveNetwork live = BadInputException.around(
                () -> new LiveNetwork(solver, config, network, capacity, liveNetworks::remove));
        liveNetworks.add(live);
        return live;
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("This Idpc is closed");
        }
    }

    /** Cancels what is still running, and ends the threads. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        List.copyOf(liveNetworks).forEach(LiveNetwork::close);
        List<Solve> running = List.copyOf(unfinished);
        running.forEach(Solve::cancel);
        running.forEach(solve -> solve.finished().join());
        solver.close();
    }
}
