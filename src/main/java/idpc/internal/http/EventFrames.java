package idpc.internal.http;

import akka.Done;
import akka.NotUsed;
import akka.http.javadsl.model.ws.Message;
import akka.http.javadsl.model.ws.TextMessage;
import akka.japi.Pair;
import akka.stream.javadsl.Source;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import idpc.internal.result.Progress;
import idpc.internal.service.live.RunningNetwork;
import idpc.internal.service.monitor.LoadMonitor;
import idpc.internal.service.monitor.ServerEvents;
import idpc.internal.service.solves.LatestValue;
import idpc.internal.service.solves.Pieces;
import idpc.internal.service.solves.SolveCatalog;
import idpc.internal.service.solves.SolveDocument;
import idpc.internal.service.solves.Text;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the WebSockets send. Each pulls the newest state when it has room to send, so nothing queues for a slow client
 * and no solve ever waits for one.
 */
final class EventFrames {
    private static final int MOST_TASKS_IN_SHARED_FRAME = 500;

    /** Keyed by identity, so that a thousand watchers of one solve share one serialization. */
    private final Cache<Object, Message> frames = Caffeine.newBuilder()
            .weakKeys()
            .maximumSize(256)
            .executor(Runnable::run)
            .build();

    Source<Message, NotUsed> ofSolve(SolveCatalog.Watch watch, Function<SolveDocument, Text> shown, Bodies bodies) {
        LatestValue<SolveDocument> latest = watch.solve();
        SolveDocument first = latest.get();
        Source<SolveDocument, NotUsed> changes = first.state().isFinal()
                ? Source.single(first)
                : Source.unfoldAsync(
                        first, seen -> latest.after(seen).thenApply(next -> Optional.of(Pair.create(next, next))));
        Text snapshot =
                shown.apply(first).withFieldsFirst(watch.history().between("\"type\":\"snapshot\",\"history\":", ""));
        Source<Source<Message, NotUsed>, NotUsed> later = changes.takeWhile(
                        solve -> !solve.state().isFinal(), true)
                .map(solve -> solve.state().isFinal()
                        ? message(typed("finished", shown.apply(solve)), bodies)
                        : progress(solve.progress(), bodies));
        return later.prependLazy(Source.single(message(snapshot, bodies))).flatMapConcat(frame -> frame);
    }

    private Source<Message, NotUsed> progress(@Nullable Progress progress, Bodies bodies) {
        if (progress == null) {
            return Source.empty();
        }
        if (progress.placement() != null) {
            // Its loads are listed when they are read, which takes time for each arc of the network.
            return message(typed("progress", Text.slowJson(progress)), bodies);
        }
        return progress.tasks().size() <= MOST_TASKS_IN_SHARED_FRAME
                ? Source.single(frames.get(progress, unused -> frame("progress", progress)))
                : message(typed("progress", Text.json(progress)), bodies);
    }

    private static Text typed(String type, Text fields) {
        return fields.withFieldsFirst(new Text(true, Pieces.of("\"type\":\"" + type + "\"")));
    }

    /**
     * One message, in fragments if it is long. The source ends only when all of it is sent, so that closing the socket
     * cannot cut it short.
     */
    private static Source<Message, NotUsed> message(Text text, Bodies bodies) {
        CompletableFuture<Bodies.Begun> beginning = bodies.begin(text);
        if (beginning.isDone() && beginning.join().isWhole()) {
            return Source.single(TextMessage.create(beginning.join().start()));
        }
        return Source.completionStage(beginning).flatMapConcat(begun -> {
            if (begun.isWhole()) {
                return Source.<Message>single(TextMessage.create(begun.start()));
            }
            CompletableFuture<Done> sent = new CompletableFuture<>();
            Source<String, ?> fragments = bodies.stream(begun)
                    .watchTermination(
                            (unused, ended) -> ended.whenComplete((done, failure) -> sent.complete(Done.done())));
            return Source.<Message>single(TextMessage.create(fragments))
                    .concat(Source.completionStage(sent).mapConcat(done -> List.<Message>of()));
        });
    }

    Source<Message, NotUsed> ofServer(ServerEvents stream, LoadMonitor load) {
        return events(stream, stream.position()).prependLazy(Source.single(frame("load", load.latest())));
    }

    Source<Message, NotUsed> ofLive(RunningNetwork.Watch watch, Bodies bodies) {
        return events(watch.events(), watch.position())
                .prependLazy(message(typed("snapshot", Text.slowJson(watch.snapshot())), bodies));
    }

    private Source<Message, NotUsed> events(ServerEvents stream, long position) {
        return Source.unfoldAsync(
                        position,
                        from -> stream.after(from)
                                .thenApply(batch -> Optional.of(Pair.create(batch.position(), batch.events()))
                                        .filter(next -> !stream.endsAt(from))))
                .mapConcat(events -> events)
                .map(event -> TextMessage.create(event.frame()));
    }

    private static Message frame(String type, Object fields) {
        return TextMessage.create(new ServerEvents.Event(type, fields).frame());
    }
}
