package idpc.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import idpc.Fixtures;
import idpc.internal.actors.SolveEvent;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveState;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.io.NotSerializableException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private static final Protocol.LatestEvent DONE =
            Protocol.LatestEvent.STARTED.and(new SolveEvent.Finished(SolveState.COMPLETED, null, null));
    private static final SolveRequest REQUEST =
            Fixtures.request(Algorithm.AUTO, 1, null, Fixtures.read(Fixtures.example("small")));

    private final Dispatcher dispatcher = new Dispatcher(count -> {});
    private final Map<String, Protocol.Assigned> told = new ConcurrentHashMap<>();
    private final List<SolveEvent> heard = new CopyOnWriteArrayList<>();
    private int ranHere;

    private void offer(String worker, int capacity) {
        dispatcher.offer(worker, new Protocol.Offer(null, capacity, 1, 0), assigned -> told.put(worker, assigned));
    }

    private Runnable submit() {
        return dispatcher.submit(
                new RemoteSolve(null, REQUEST, List.of(), (spec, request, listener) -> {
                    ranHere++;
                    return () -> {};
                }),
                heard::add);
    }

    @Test
    void aSolveThatRanTwiceHasOneOutcome() {
        offer("a", 1);
        submit();
        offer("b", 1);
        dispatcher.removeWorker("a");
        dispatcher.onReport(told.get("a").attempts().get(0), DONE);
        assertThat(heard).isEmpty();
        long second = told.get("b").attempts().get(0);
        dispatcher.onReport(second, DONE);
        dispatcher.onReport(second, DONE);
        assertThat(heard).containsExactly(new SolveEvent.Finished(SolveState.COMPLETED, null, null));
    }

    @Test
    void solvesWaitForRoomAndRunHereOnlyWithoutWorkers() {
        offer("a", 2);
        Stream.generate(this::submit).limit(3).toList();
        assertThat(told.get("a").attempts()).hasSize(2);
        assertThat(ranHere).isZero();
        dispatcher.removeWorker("a");
        assertThat(ranHere).isEqualTo(3);
    }

    @Test
    void aCancelDoesNotWaitForASilentWorker() {
        offer("a", 1);
        submit().run();
        assertThat(told.get("a").cancelled()).hasSize(1);
        await().until(() -> heard.equals(List.of(SolveEvent.Finished.cancelledWithoutResult())));
    }

    @Test
    void aSolveThatKeepsLosingWorkersFails() {
        offer("0", 1);
        submit();
        for (int worker = 1; worker <= Dispatcher.MOST_ATTEMPTS; worker++) {
            assertThat(heard).isEmpty();
            offer(Integer.toString(worker), 1);
            dispatcher.removeWorker(Integer.toString(worker - 1));
        }
        assertThat(((SolveEvent.Finished) heard.get(0)).state()).isEqualTo(SolveState.FAILED);
    }

    /** The example's legal route, or with {@code legal} false its plain shortest path, as a worker would report it. */
    private static Protocol.LatestEvent reportOf(long elapsedMs, boolean legal) {
        Task task = REQUEST.tasks().get(0);
        int[] links = new SearchProblem(task)
                .route(legal ? new int[] {0, 2, 3, 4, 6, 7} : new int[] {0, 1, 3, 4, 6, 7})
                .links();
        Checkpoint checkpoint =
                new Checkpoint(elapsedMs, 0, 0, List.of(new Checkpoint.TaskState(links, null, 1.0, List.of())));
        return new Protocol.LatestEvent(
                SolveState.RUNNING,
                new Progress(elapsedMs, 0, 0, 0, List.of(), new double[0][]),
                checkpoint,
                List.of(),
                List.of(),
                null,
                null);
    }

    @Test
    void aSolveThatGetsFurtherGoesOnFromItsCheckpointOnAnyNumberOfWorkers() {
        offer("0", 1);
        Runnable cancel = submit();
        for (int worker = 1; worker <= 2 * Dispatcher.MOST_ATTEMPTS; worker++) {
            dispatcher.onReport(told.get("" + (worker - 1)).attempts().get(0), reportOf(worker, true));
            offer("" + worker, 1);
            dispatcher.removeWorker("" + (worker - 1));
            byte[] job = dispatcher.jobJson(told.get("" + worker).attempts().get(0));
            assertThat(Json.read(new String(job, UTF_8), Protocol.Job.class)
                            .checkpoint()
                            .elapsedMs())
                    .isEqualTo(worker);
        }
        cancel.run();
        dispatcher.removeWorker("" + 2 * Dispatcher.MOST_ATTEMPTS);
        SolveEvent.Finished end = (SolveEvent.Finished) heard.get(heard.size() - 1);
        assertThat(end.state()).isEqualTo(SolveState.CANCELLED);
        assertThat(end.result().tasks().get(0).cost()).isEqualTo(12);
    }

    @Test
    void aWorkersIllegalRouteFailsTheSolve() {
        offer("a", 1);
        submit();
        dispatcher.onReport(told.get("a").attempts().get(0), reportOf(1, false));
        assertThat(((SolveEvent.Finished) heard.get(0)).error()).contains("re-enters");
    }

    @Test
    void theSerializerRefusesOtherVersionsAndOtherClasses() throws NotSerializableException {
        ProtocolSerializer serializer = new ProtocolSerializer(null);
        Protocol.Assigned message = new Protocol.Assigned(List.of(1L, 2L), List.of(2L));
        byte[] bytes = serializer.toBinary(message);
        assertThat(serializer.fromBinary(bytes, serializer.manifest(message))).isEqualTo(message);
        for (String manifest : List.of("Assigned/1", "java.lang.ProcessBuilder")) {
            assertThatThrownBy(() -> serializer.fromBinary(bytes, manifest))
                    .isInstanceOf(NotSerializableException.class);
        }
    }
}
