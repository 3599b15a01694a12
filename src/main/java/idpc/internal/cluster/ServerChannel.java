package idpc.internal.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Moves data between a worker and the server in chunks, because it may not fit one message. Thread-safe. */
record ServerChannel(ActorRef<Protocol> server, ActorSystem<?> system) {
    private static final Duration REPLY_TIMEOUT = Duration.ofSeconds(3);

    /** Copies a job or a network, asking again for any chunk that does not come, for as long as it is wanted. */
    CompletableFuture<Void> fetch(long attempt, @Nullable String network, OutputStream into, BooleanSupplier wanted) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        fetchFrom(0, offset -> replyTo -> new Protocol.Fetch(attempt, network, offset, replyTo), into, wanted, done);
        return done;
    }

    private void fetchFrom(
            long offset,
            LongFunction<akka.japi.function.Function<ActorRef<Protocol.Chunk>, Protocol>> request,
            OutputStream into,
            BooleanSupplier wanted,
            CompletableFuture<Void> done) {
        if (!wanted.getAsBoolean()) {
            done.cancel(false);
            return;
        }
        AskPattern.ask(server, request.apply(offset), REPLY_TIMEOUT, system.scheduler())
                .whenComplete((chunk, lost) -> {
                    try {
                        byte[] bytes = lost == null ? chunk.bytes() : new byte[0];
                        into.write(bytes);
                        if (lost == null && offset + bytes.length >= chunk.total()) {
                            done.complete(null);
                        } else {
                            fetchFrom(offset + bytes.length, request, into, wanted, done);
                        }
                    } catch (IOException | RuntimeException e) {
                        done.completeExceptionally(e);
                    }
                });
    }

    /** Sends a report, from an offset on. It fails if any chunk goes unanswered. */
    CompletionStage<?> report(long attempt, byte[] event, int offset) {
        int next = offset + Protocol.CHUNK_BYTES;
        CompletionStage<Protocol.Received> sent = AskPattern.ask(
                server,
                replyTo -> new Protocol.Report(attempt, offset, Protocol.chunkOf(event, offset), replyTo),
                REPLY_TIMEOUT,
                system.scheduler());
        return next >= event.length ? sent : sent.thenCompose(received -> report(attempt, event, next));
    }
}
