package idpc.internal.http;

import akka.http.javadsl.model.HttpMethod;
import akka.http.javadsl.model.HttpResponse;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A method and a path, and what answers them.
 *
 * @param path as OpenAPI writes it, where a parameter such as {@code {id}} is a whole segment
 */
record Endpoint(HttpMethod method, String path, Access access, Function<Call, CompletionStage<HttpResponse>> handler) {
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

    /** The decoded parameters in a matching path, or null if the path does not match. */
    @Nullable
    List<String> match(String requested) {
        List<String> parameters = new ArrayList<>();
        int own = 0;
        int at = 0;
        for (int open = path.indexOf('{'); open >= 0; open = path.indexOf('{', own)) {
            int start = at + open - own;
            int slash = requested.indexOf('/', start);
            int end = slash < 0 ? requested.length() : slash;
            if (end <= start || !requested.regionMatches(at, path, own, open - own)) {
                return null;
            }
            // In a path, unlike in a form, a plus stands for itself.
            parameters.add(
                    URLDecoder.decode(requested.substring(start, end).replace("+", "%2B"), StandardCharsets.UTF_8));
            at = end;
            own = path.indexOf('}', open) + 1;
        }
        int rest = path.length() - own;
        return requested.length() - at == rest && requested.regionMatches(at, path, own, rest) ? parameters : null;
    }
}
