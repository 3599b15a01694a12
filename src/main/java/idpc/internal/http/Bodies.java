package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.NotUsed;
import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpProtocols;
import akka.http.javadsl.model.HttpResponse;
import akka.japi.Pair;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import idpc.internal.service.solves.Pieces;
import idpc.internal.service.solves.Text;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Sends texts of any length. A short text goes out whole. A long text is made a piece at a time as its client reads, on
 * threads that all clients share.
 */
record Bodies(Executor streaming) {
    private static final int LONGEST_WHOLE = 64 << 10;

    /** A text's beginning, and what follows it. */
    record Begun(String start, Pieces rest) {
        boolean isWhole() {
            return start.length() < LONGEST_WHOLE;
        }
    }

    CompletableFuture<Begun> begin(Text text) {
        return CompletableFuture.supplyAsync(
                () -> new Begun(text.pieces().take(LONGEST_WHOLE), text.pieces()),
                text.quick() ? Runnable::run : streaming);
    }

    Source<String, NotUsed> stream(Begun text) {
        Pieces all = Pieces.concat(Pieces.of(text.start()), text.rest());
        return Source.unfoldAsync(
                all,
                pieces -> CompletableFuture.supplyAsync(
                        () -> Optional.of(pieces.take(Pieces.SIZE))
                                .filter(piece -> !piece.isEmpty())
                                .map(piece -> Pair.create(pieces, piece)),
                        streaming));
    }

    CompletableFuture<HttpResponse> reply(Call call, ContentType type, Text text) {
        return begin(text).thenApply(begun -> {
            if (begun.isWhole()) {
                return HttpResponse.create().withEntity(type, begun.start().getBytes(UTF_8));
            }
            Source<ByteString, NotUsed> bytes = stream(begun).map(ByteString::fromString);
            // HTTP/1.0, which some proxies speak, has no chunks.
            return HttpResponse.create()
                    .withEntity(
                            call.request().protocol().equals(HttpProtocols.HTTP_1_0)
                                    ? HttpEntities.createCloseDelimited(type, bytes)
                                    : HttpEntities.createChunked(type, bytes));
        });
    }
}
