package idpc.internal.live;

import idpc.internal.result.RouteResult;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Tells the listener and the journal of each circuit that has moved, and keeps the latest moves. */
final class Announcer {
    private final Journal journal;
    private final Consumer<LiveEvent> listener;
    private final Deque<LiveEvent.Moved> history;

    Announcer(Journal journal, Consumer<LiveEvent> listener, List<LiveEvent.Moved> earlier) {
        this.journal = journal;
        this.listener = listener;
        this.history = new ArrayDeque<>(earlier);
    }

    void announce(Bundle bundle, Revision revision) {
        List<int[]> booked = bundle.booking.booked();
        int each = booked.size() / bundle.members.size();
        for (int place = 0; place < bundle.members.size(); place++) {
            Member member = bundle.members.get(place);
            List<int[]> routes = List.copyOf(booked.subList(place * each, (place + 1) * each));
            member.reported = null;
            if (member.announced == null || !Arrays.deepEquals(member.announced.toArray(), routes.toArray())) {
                member.announced = routes;
                journal.noteCircuit(member, revision.topology);
                publish(move(bundle, place, routes, revision));
            }
        }
    }

    private LiveEvent.Moved move(Bundle bundle, int place, List<int[]> routes, Revision revision) {
        List<LiveEvent.Moved.Path> paths = new ArrayList<>();
        double cost = 0;
        for (int[] arcs : routes) {
            Task task = bundle.tasks(revision).get(place);
            Route route = new Route(task.network(), task.source(), arcs);
            RouteResult described = TaskResults.describe(task, route);
            // Copies, because the lazy lists would keep the revision in memory.
            paths.add(new LiveEvent.Moved.Path(List.copyOf(described.path()), List.copyOf(described.links())));
            cost += described.cost();
        }
        return new LiveEvent.Moved(
                moveCount() + 1,
                Instant.ofEpochMilli(System.currentTimeMillis()).toString(),
                revision.number(),
                bundle.members.get(place).spec.id(),
                routes.isEmpty() ? Circuit.State.DOWN : Circuit.State.UP,
                bundle.reason,
                routes.isEmpty() ? null : cost,
                paths);
    }

    private void publish(LiveEvent.Moved move) {
        if (history.size() == Journal.MOST_MOVES) {
            history.removeFirst();
        }
        history.add(move);
        journal.noteMove(move);
        listener.accept(move);
    }

    long moveCount() {
        return history.isEmpty() ? 0 : history.getLast().number();
    }

    List<LiveEvent.Moved> history() {
        return List.copyOf(history);
    }
}
