package idpc.http;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.stream.Materializer;
import idpc.service.JsonInput;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been matched to an endpoint.
 *
 * @param id the {@code {id}} in its path
 */
record Call(HttpRequest request, String id, Materializer materializer) {
    private static final long LARGEST_JSON_BYTES = 1 << 20;
    private static final long JSON_TIMEOUT_MS = 30_000;

    @Nullable
    String query(String name) {
        return request.getUri()
                .query()
                .get(name)
                .filter(value -> !value.isEmpty())
                .orElse(null);
    }

    @Nullable
    String header(String name) {
        return request.getHeader(name).map(HttpHeader::value).orElse(null);
    }

    <T> CompletionStage<T> body(Class<T> type) {
        return request.entity()
                .withSizeLimit(LARGEST_JSON_BYTES)
                .toStrict(JSON_TIMEOUT_MS, LARGEST_JSON_BYTES, materializer)
                .thenApply(entity -> JsonInput.read(entity.getData().toArray(), type));
    }
}
