package idpc.internal.live;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import idpc.PlainLoop;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Amount;
import idpc.internal.network.Network;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Runs a live network on the calling thread, with its storage in a map. Its solves end only when it is told. */
final class Driver implements Searches {
    final List<LiveEvent> events = new ArrayList<>();
    final Map<String, String> disk = new HashMap<>();
    final List<Runnable> solves = new ArrayList<>();
    BooleanSupplier outlastsItsSlice = () -> false;
    LiveState live;
    private final Queue<Runnable> inbox = new ConcurrentLinkedQueue<>();
    private final Workspace workspace = PlainLoop.workspace();

    Driver(Network network, String capacity) {
        live = LiveState.create(setup(), "first", network, capacity);
    }

    private LiveState.Setup setup() {
        return new LiveState.Setup(100, 1000, MemoryBudget.unlimited(), events::add);
    }

    @Override
    public Checkpoint atOnce(SolveRequest request) {
        return outlastsItsSlice.getAsBoolean() ? null : searched(request);
    }

    private Checkpoint searched(SolveRequest request) {
        return requireNonNull(Search.briefly(request, MemoryBudget.unlimited(), workspace, Duration.ofHours(1)));
    }

    @Override
    public CompletionStage<Checkpoint.TaskState> atLength(SolveRequest request) {
        CompletableFuture<Checkpoint.TaskState> found = new CompletableFuture<>();
        solves.add(() -> found.complete(searched(request).tasks().get(0)));
        return found;
    }

    @Override
    public void later(Runnable work) {
        inbox.add(work);
    }

    /** At most one search. */
    void step() {
        for (Runnable work = inbox.poll(); work != null; work = inbox.poll()) {
            work.run();
        }
        live.work(this, TimeSlice.of(Duration.ZERO));
        Journal.Delta delta = live.takeUnsaved();
        if (delta != null) {
            disk.keySet().removeIf(key -> delta.dropped().stream().anyMatch(key::startsWith));
            delta.entries().forEach((key, json) -> disk.compute(key, (same, old) -> json));
        }
    }

    void settle() {
        AtomicBoolean settled = new AtomicBoolean();
        live.whenSettled(() -> settled.set(true));
        for (step(); !settled.get(); step()) {
            if (!live.hasWork()) {
                solves.remove(0).run();
            }
        }
        assertThat(live.report().summary().settled()).isTrue();
    }

    void restart(Network stored) {
        solves.clear();
        inbox.clear();
        live = LiveState.restore(setup(), disk, stored);
    }

    static <T> T json(String text, Class<T> type) {
        return Json.read(text.replace('\'', '"'), type);
    }

    void change(String changes) {
        live.change(Arrays.asList(json("[" + changes + "]", Change[].class)));
    }

    void put(String id, String task, double bandwidth, boolean sticky) {
        live.put(List.of(new CircuitSpec(
                json("{'id': '" + id + "', " + task + "}", TaskSpec.class),
                bandwidth == 0 ? null : Amount.of(bandwidth),
                sticky)));
    }

    List<Circuit> circuits() {
        return live.report().circuits(null, false, 0, 1000).items();
    }

    /** Each circuit's links, or its state if it has none. */
    Map<String, String> routes() {
        Map<String, String> routes = new LinkedHashMap<>();
        circuits()
                .forEach(circuit -> routes.put(
                        circuit.id(),
                        circuit.state() == Circuit.State.UP
                                ? circuit.result().allRoutes().stream()
                                        // Alternatives book nothing, so a restart may find others.
                                        .limit(circuit.task().isPair() ? 2 : 1)
                                        .map(route -> route.links().toString())
                                        .sorted()
                                        .collect(Collectors.joining())
                                : circuit.state().toString()));
        return routes;
    }
}
