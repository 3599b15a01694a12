package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.live.CircuitSpec;
import idpc.internal.live.LiveState;
import idpc.internal.live.RouterPath;
import idpc.internal.message.InputException;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Report;
import idpc.internal.task.Route;
import idpc.internal.task.TaskSpec;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a router's paths do to a live network. Each method runs within a request to that. */
record RouterCircuits(Planner planner, String router) {
    /**
     * A path as its session knows it, for another thread to read.
     *
     * @param aim what the router has said of it in this session, if anything
     */
    record Reported(
            String id,
            String name,
            Report report,
            Question question,
            Question.@Nullable Aim aim,
            boolean isDelegated,
            Variant variant,
            @Nullable String mismatch) {
        static Reported of(Lsp lsp) {
            return new Reported(
                    lsp.id, lsp.name, lsp.report, lsp.question, lsp.aim, lsp.isDelegated, lsp.variant, lsp.mismatch);
        }
    }

    /**
     * What became of a report.
     *
     * @param refusal why a delegated path is only booked where it is
     */
    record Stored(Question.Aim aim, @Nullable InputException refusal) {}

    /**
     * A circuit's route for its router. Its hops are null if it is up but cannot be written, and empty if it is down.
     */
    record Outcome(RouteWriter.@Nullable Written written, List<Constraints.Metric> totals) {}

    /**
     * Makes a path a circuit. It throws if even its ends or its bandwidth mean nothing in the network.
     *
     * @param planned the route to begin with in place of the reported one
     */
    Stored store(LiveState state, Reported path, @Nullable Route planned) {
        Addresses addresses = planner.addressesOf(state.revision());
        Translation translation = new Translation(addresses, path.question());
        List<Route> routes = planned != null && planned.network().nodes().equals(addresses.network.nodes())
                ? List.of(planned)
                : new RouteReader(state.revision(), addresses)
                        .routesOf(path.report(), translation.source, translation.target);
        Question.Aim aim = path.aim() == null ? storedAim(state, path.id()) : path.aim();
        InputException refusal = null;
        if (path.isDelegated()) {
            try {
                aim = Translation.aimOf(path.report().constraints(), addresses).or(aim);
                CircuitSpec circuit = planner.circuitFor(state, path.id(), path.question(), aim, path.variant());
                state.putReported(circuit.with(describe(path, aim, true)), routes);
                return new Stored(aim, null);
            } catch (InputException e) {
                refusal = e;
            }
        }
        TaskSpec ends = translation.ends().with(draft -> draft.id = path.id());
        state.putReported(new CircuitSpec(ends, translation.bandwidth(), false, describe(path, aim, false)), routes);
        return new Stored(aim, refusal);
    }

    private static Question.Aim storedAim(LiveState state, String id) {
        CircuitSpec stored = state.report().specOf(id);
        RouterPath path = stored == null ? null : stored.router();
        return path == null ? Question.Aim.NONE : new Question.Aim(path.objectiveFunction(), path.objectiveMetric());
    }

    private RouterPath describe(Reported path, Question.Aim aim, boolean isDelegated) {
        return new RouterPath(
                router,
                path.name(),
                isDelegated,
                aim.function(),
                aim.metric(),
                isDelegated && path.variant().isNarrowed(),
                path.mismatch());
    }

    /** Null while the circuit is pending, or if it is gone. */
    @Nullable
    Outcome outcomeOf(LiveState state, Reported path) {
        List<Route> routes = state.report().routesOf(path.id());
        if (routes == null || routes.isEmpty()) {
            return routes == null ? null : new Outcome(new RouteWriter.Written(List.of(), false), List.of());
        }
        Addresses addresses = planner.addressesOf(state.revision());
        RouteWriter.Written written =
                new RouteWriter(state.revision(), addresses).write(routes.get(0), path.question());
        int metric = requireNonNullElse(path.aim(), Question.Aim.NONE).metric();
        return new Outcome(
                written,
                written == null
                        ? List.of()
                        : Replies.totalOf(metric, routes.get(0), written.hops(), addresses).stream()
                                .toList());
    }

    static boolean flag(LiveState state, String id, @Nullable String mismatch) {
        CircuitSpec circuit = state.report().specOf(id);
        RouterPath path = circuit == null ? null : circuit.router();
        return circuit != null && path != null && state.put(List.of(circuit.with(path.withMismatch(mismatch)))) == 0;
    }

    static boolean remove(LiveState state, String id) {
        boolean isThere = state.report().specOf(id) != null;
        if (isThere) {
            state.remove(id);
        }
        return isThere;
    }

    private List<CircuitSpec> all(LiveState state) {
        return state.report()
                .specs()
                .filter(spec -> spec.router() != null && spec.router().address().equals(router))
                .toList();
    }

    /** Removes the router's circuits but those with these ids. */
    boolean keepOnly(LiveState state, Set<String> ids) {
        all(state).stream().map(CircuitSpec::id).filter(id -> !ids.contains(id)).forEach(state::remove);
        return true;
    }

    /** A router that cannot be told of a move keeps its routes, so its circuits stay where they are. */
    boolean pinAll(LiveState state) {
        for (CircuitSpec circuit : all(state)) {
            try {
                state.put(List.of(circuit.with(requireNonNull(circuit.router()).undelegated())));
            } catch (InputException noLongerAskable) {
                state.remove(circuit.id());
            }
        }
        return true;
    }
}
