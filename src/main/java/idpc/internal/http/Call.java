package idpc.internal.http;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.Query;
import akka.stream.Materializer;
import idpc.internal.message.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been matched to an endpoint.
 *
 * @param ids the parameters in its path
 */
record Call(HttpRequest request, List<String> ids, Materializer materializer, JsonBodies.Body json, HangUp hangUp) {
    static final int LONGEST_TEXT = 255;

    /** The first parameter in its path. */
    String id() {
        return ids.get(0);
    }

    /** The second, which names something within the first. */
    String innerId() {
        return ids.get(1);
    }

    /** Refuses any other query parameter, because a misspelt one would otherwise be ignored. */
    void allowQuery(String... names) {
        for (String given : request.getUri().query().toMap().keySet()) {
            if (!given.isEmpty() && !List.of(names).contains(given)) {
                throw new InputException("unknown parameter " + InputException.quote(given)
                        + (names.length == 0
                                ? "; this route takes none"
                                : "; the parameters are " + String.join(", ", names)));
            }
        }
    }

    /** Returns a copy of this call with other query parameters. */
    Call withQuery(Map<String, String> parameters) {
        HttpRequest changed = request.withUri(request.getUri().query(Query.create(parameters)));
        return new Call(changed, ids, materializer, json, hangUp);
    }

    @Nullable
    String query(String name) {
        return text(name, request.getUri().query().get(name));
    }

    long number(String name, long otherwise, long least, long most) {
        String text = query(name);
        try {
            long value = text == null ? otherwise : Long.parseLong(text);
            InputException.checkRange(name, (double) value, (double) least, (double) most);
            return value;
        } catch (NumberFormatException e) {
            throw new InputException(name + " must be a whole number");
        }
    }

    /** False unless it is given as true. */
    boolean flag(String name) {
        // A flag without a value, as in "?wait", is on.
        return request.getUri().query().get(name).isPresent()
                && !Boolean.FALSE.equals(choice(name, List.of(true, false)));
    }

    <T> @Nullable T choice(String name, List<T> choices) {
        String text = query(name);
        return text == null
                ? null
                : choices.stream()
                        .filter(choice -> choice.toString().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                name + " must be one of " + choices.toString().toLowerCase(Locale.ROOT)));
    }

    @Nullable
    String header(String name) {
        return text(name, request.getHeader(name).map(HttpHeader::value));
    }

    private static @Nullable String text(String name, Optional<String> given) {
        if (given.isPresent() && given.get().length() > LONGEST_TEXT) {
            throw new InputException(name + " is longer than the limit of " + LONGEST_TEXT + " characters");
        }
        return given.filter(value -> !value.isEmpty()).orElse(null);
    }

    <T> CompletionStage<T> body(Class<T> type) {
        return json.read(type);
    }
}
