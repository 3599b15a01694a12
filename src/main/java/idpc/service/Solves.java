package idpc.service;

import idpc.algorithm.SolveRequest;
import idpc.network.Task;
import idpc.result.SolveState;
import idpc.solver.Solve;
import idpc.solver.SolveEvent;
import idpc.solver.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionStage;

/** The server's solves. Thread-safe. */
public final class Solves {
    private record Entry(Solve solve, Latest<SolveView> view) {}

    private final Solver solver;
    private final Networks networks;
    private final Map<String, Entry> byId = Collections.synchronizedMap(new LinkedHashMap<>());

    public Solves(Solver solver, Networks networks) {
        this.solver = solver;
        this.networks = networks;
    }

    public SolveView submit(SolveSpec spec) {
        List<Task> tasks = spec.requiredTasks().stream()
                .map(task -> task.on(networks.get(task.networkId())))
                .toList();
        SolveRequest request = new SolveRequest(tasks, spec.options());
        String id = UUID.randomUUID().toString();
        Latest<SolveView> view = new Latest<>(new SolveView(id, SolveState.QUEUED, null, null, null));
        byId.put(id, new Entry(solver.submit(request, event -> view.set(after(id, event))), view));
        return view.get();
    }

    private static SolveView after(String id, SolveEvent event) {
        if (event instanceof SolveEvent.Advanced advanced) {
            return new SolveView(id, SolveState.RUNNING, advanced.progress(), advanced.best(), null);
        }
        if (event instanceof SolveEvent.Finished end) {
            return new SolveView(id, end.state(), null, end.result(), end.error());
        }
        return new SolveView(id, SolveState.RUNNING, null, null, null);
    }

    public Latest<SolveView> watch(String id) {
        return entry(id).view();
    }

    public List<SolveView> list() {
        return new ArrayList<>(byId.values())
                .stream().map(entry -> entry.view().get()).toList();
    }

    /** Completes once the solve has stopped. */
    public CompletionStage<SolveView> cancel(String id) {
        Entry entry = entry(id);
        entry.solve().cancel();
        return entry.solve().finished().thenApply(end -> entry.view().get());
    }

    public void remove(String id) {
        entry(id).solve().cancel();
        byId.remove(id);
    }

    private Entry entry(String id) {
        Entry entry = byId.get(id);
        if (entry == null) {
            throw Refusal.notFound("solve", id);
        }
        return entry;
    }
}
