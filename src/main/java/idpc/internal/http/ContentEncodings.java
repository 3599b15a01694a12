package idpc.internal.http;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import idpc.internal.message.InputException;
import java.util.Locale;
import java.util.Set;

/**
 * Checks the {@code Content-Encoding} of request bodies. A gzipped upload is recognised by its first bytes, whatever
 * the header says.
 */
final class ContentEncodings {
    private static final Set<String> KNOWN = Set.of("", "identity", "gzip", "x-gzip");

    /** A body in an encoding that its route cannot read. The message is for the user. */
    static final class UnsupportedException extends RuntimeException {
        private final String accepted;

        UnsupportedException(String message, String accepted) {
            super(message, null, false, false);
            this.accepted = accepted;
        }

        /** The value for {@code Accept-Encoding}. */
        String accepted() {
            return accepted;
        }
    }

    private ContentEncodings() {}

    static void check(HttpRequest request) {
        if (request.entity().isKnownEmpty()) {
            return;
        }
        for (HttpHeader header : request.getHeaders()) {
            if (header.is("content-encoding")) {
                for (String encoding : header.value().split(",", -1)) {
                    if (!KNOWN.contains(encoding.strip().toLowerCase(Locale.ROOT))) {
                        throw new UnsupportedException(
                                "the Content-Encoding " + InputException.quote(encoding.strip())
                                        + " is not supported; send the body as it is, or a network in gzip",
                                "gzip, identity");
                    }
                }
            }
        }
    }
}
