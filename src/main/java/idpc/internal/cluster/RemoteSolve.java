package idpc.internal.cluster;

import static java.util.Objects.requireNonNull;

import idpc.internal.actors.SolveEvent;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.StopReason;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.service.solves.SolveRunner;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The serving node's side of a solve that workers run. It follows their checkpoints, so the solve can go on anywhere.
 * Thread-safe.
 */
final class RemoteSolve {
    private final SolveSpec spec;
    private final List<Protocol.NetworkDescriptor> networks;
    private final SolveRunner local;
    /** The request, with the checkpoint of the last report. */
    private volatile SolveRequest request;

    private volatile @Nullable Progress progress;
    private volatile List<String> warnings = List.of();

    RemoteSolve(SolveSpec spec, SolveRequest request, List<Protocol.NetworkDescriptor> networks, SolveRunner local) {
        this.spec = spec;
        this.request = request;
        this.networks = networks;
        this.local = local;
    }

    Protocol.Job job() {
        return new Protocol.Job(
                spec, request.options(), networks, request.checkpoint().orElse(null));
    }

    /** Goes on with the solve on this node, and returns the action that cancels it. */
    Runnable runHere(Consumer<SolveEvent> listener) {
        return local.start(spec, request, listener);
    }

    /**
     * How much of its time limit the solve has used up for good. The paper's algorithms start again, and so use up
     * none.
     */
    long spentMs() {
        return request.options().algorithm().isFromPaper()
                ? 0
                : request.checkpoint().map(Checkpoint::elapsedMs).orElse(0L);
    }

    /**
     * Takes in a worker's report, and returns the event that it stands for. A report that cannot be used fails the
     * solve.
     */
    SolveEvent eventOf(Protocol.LatestEvent report) {
        try {
            if (report.checkpoint() != null) {
                request = request.resumedFrom(report.checkpoint());
            }
        } catch (RuntimeException e) {
            return ended(SolveState.FAILED, "A worker's result was refused. " + e.getMessage());
        }
        if (report.progress() != null) {
            progress = report.progress();
            warnings = report.warnings();
        }
        if (report.state().isFinal()) {
            return new SolveEvent.Finished(
                    report.state(), latest(report.milestones(), report.stopReason()), report.error());
        }
        if (report.checkpoint() == null) {
            return new SolveEvent.Started();
        }
        return report.progress() == null
                ? new SolveEvent.Checkpointed(request.checkpoint().orElseThrow())
                : requireNonNull(latest(report.milestones(), null));
    }

    /** The event that ends the solve, with the best result that any worker has reported. */
    SolveEvent.Finished ended(SolveState state, @Nullable String error) {
        return new SolveEvent.Finished(state, latest(List.of(), null), error);
    }

    private SolveEvent.@Nullable Advanced latest(List<Progress> milestones, @Nullable StopReason stopReason) {
        SolveRequest now = request;
        Progress figures = progress;
        if (figures == null) {
            return null;
        }
        SolveResult result = now.resultSoFar();
        List<String> ofWorker = warnings.stream()
                .filter(warning -> !result.warnings().contains(warning))
                .toList();
        return new SolveEvent.Advanced(
                figures,
                result.withWarnings(ofWorker).stoppedBy(stopReason),
                now.checkpoint().orElseThrow(),
                milestones);
    }
}
