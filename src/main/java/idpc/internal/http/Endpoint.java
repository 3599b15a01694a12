package idpc.internal.http;

import akka.http.javadsl.model.HttpMethod;
import akka.http.javadsl.model.HttpResponse;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A method and a path, and what answers them.
 *
 * @param path as OpenAPI writes it, with at most one {@code {id}}
 */
record Endpoint(HttpMethod method, String path, Access access, Function<Call, CompletionStage<HttpResponse>> handler) {
    private static final String ID = "{id}";

    /** What happens to a request without the token, where the server has one. */
    enum Access {
        /** The request is refused with a problem document. */
        API,
        /** The request is refused with the sign-in page. */
        PAGE,
        /** The request is answered. */
        OPEN
    }

    Endpoint(HttpMethod method, String path, Function<Call, CompletionStage<HttpResponse>> handler) {
        this(method, path, Access.API, handler);
    }

    /** The id in a matching path (empty if this endpoint has none), or null if the path does not match. */
    @Nullable
    String match(String requested) {
        int start = path.indexOf(ID);
        if (start < 0) {
            return path.equals(requested) ? "" : null;
        }
        int after = path.length() - start - ID.length();
        int end = requested.length() - after;
        boolean matches = end > start
                && requested.regionMatches(0, path, 0, start)
                && requested.regionMatches(end, path, start + ID.length(), after)
                && requested.lastIndexOf('/', end - 1) < start;
        return matches ? requested.substring(start, end) : null;
    }
}
