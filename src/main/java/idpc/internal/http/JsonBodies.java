package idpc.internal.http;

import akka.http.javadsl.model.HttpEntity;
import akka.http.javadsl.model.HttpRequest;
import akka.stream.Materializer;
import akka.util.ByteString;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.message.InputException;
import idpc.internal.service.requests.JsonInput;
import idpc.internal.service.requests.Refusal;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON bodies, and counts the memory that they take. A body counts as its bytes arrive, so a client that only
 * announces a large one takes nothing from the others. Thread-safe.
 */
final class JsonBodies {
    private static final long LARGEST_BYTES = 2 << 20;
    /** A traffic matrix may be this large, on a heap that has room for it. */
    private static final long LARGEST_MATRIX_BYTES = 32 << 20;

    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    /** Bodies up to this size are never refused. The limit on connections bounds them. */
    private static final int SMALL_BYTES = 2048;

    /** About what a parsed key, value, list or object takes besides its text. */
    private static final int BYTES_PER_VALUE = 64;

    private final MemoryBudget memory;
    private final Executor background;
    private final Materializer materializer;

    JsonBodies(MemoryBudget memory, Executor background, Materializer materializer) {
        this.memory = memory;
        this.background = background;
        this.materializer = materializer;
    }

    Body of(HttpRequest request) {
        return new Body(request);
    }

    private long mostForOneBody() {
        return memory.ceiling() / 4 * 3;
    }

    private static long parsedSize(byte[] json) {
        long values = 0;
        for (byte c : json) {
            if (c == ',' || c == ':' || c == '{' || c == '[') {
                values++;
            }
        }
        return 3L * json.length + BYTES_PER_VALUE * values;
    }

    private static <T> T parse(byte[] json, Class<T> type) {
        if (json.length > 1 && json[0] == 0x1f && json[1] == (byte) 0x8b) {
            throw new ContentEncodings.UnsupportedException("a JSON body may not be compressed", "identity");
        }
        return JsonInput.read(json, type);
    }

    /** One request's body. It counts until it is closed, because what was parsed from it lives until the reply. */
    final class Body implements AutoCloseable {
        private final HttpRequest request;
        private final MemoryBudget held = memory.child();
        private @Nullable ByteArrayOutputStream received;
        private boolean refused;

        private Body(HttpRequest request) {
            this.request = request;
        }

        <T> CompletionStage<T> read(Class<T> type) {
            return read(LARGEST_BYTES, json -> parse(json, type));
        }

        /** For a body that may list a whole traffic matrix. Its limit is an eighth of the memory for all bodies. */
        <T> CompletionStage<T> readLarge(Class<T> type) {
            long limit = Math.max(LARGEST_BYTES, Math.min(LARGEST_MATRIX_BYTES, memory.ceiling() / 8));
            return read(limit, json -> parse(json, type));
        }

        /** For a route that takes a file too. The body counts as much as parsed JSON would. */
        CompletionStage<byte[]> bytes() {
            return read(LARGEST_BYTES, Function.identity());
        }

        private <T> CompletionStage<T> read(long limit, Function<byte[], T> parser) {
            // A small body arrives with its headers, and needs no stream.
            if (request.entity() instanceof HttpEntity.Strict whole) {
                return parseIfRoom(whole.getData().toArray(), parser);
            }
            return request.entity()
                    .withSizeLimit(limit)
                    .getDataBytes()
                    .completionTimeout(TIMEOUT)
                    .runForeach(this::receive, materializer)
                    .thenCompose(done -> {
                        byte[] json = received == null ? new byte[0] : received.toByteArray();
                        received = null;
                        return parseIfRoom(json, parser);
                    });
        }

        /** A refused body is still read to its end, or the client would see a reset in place of the refusal. */
        private void receive(ByteString chunk) {
            ByteArrayOutputStream buffer = received == null ? new ByteArrayOutputStream() : received;
            int size = buffer.size() + chunk.size();
            // The buffer grows by doubling.
            refused = refused || (size > SMALL_BYTES && !hold(2L * size));
            if (refused) {
                received = null;
            } else {
                buffer.writeBytes(chunk.toArray());
                received = buffer;
            }
        }

        private <T> CompletionStage<T> parseIfRoom(byte[] json, Function<byte[], T> parser) {
            if (!refused && json.length <= SMALL_BYTES) {
                return CompletableFuture.completedFuture(parser.apply(json));
            }
            long parsed = parsedSize(json);
            if (json.length > LARGEST_BYTES && parsed > mostForOneBody()) {
                throw new InputException("the body would take " + (parsed >> 20)
                        + " MB once it is parsed, which is past the limit of " + (mostForOneBody() >> 20)
                        + " MB; a larger heap raises that");
            }
            if (refused || !hold(parsed)) {
                throw Refusal.noMemory(Share.BODIES);
            }
            return CompletableFuture.supplyAsync(() -> parser.apply(json), background);
        }

        /** Holds this much from now on, or else nothing. Each body counts as little enough to fit when alone. */
        private boolean hold(long bytes) {
            long more = Math.min(bytes, mostForOneBody()) - held.used();
            boolean fits = more <= 0 || held.tryReserveToCeiling(more);
            if (!fits) {
                held.close();
            }
            return fits;
        }

        @Override
        public void close() {
            held.close();
        }
    }
}
