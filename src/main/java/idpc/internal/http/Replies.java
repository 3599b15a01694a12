package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.http.scaladsl.model.EntityStreamException;
import akka.http.scaladsl.model.EntityStreamSizeException;
import akka.http.scaladsl.model.IllegalUriException;
import idpc.internal.live.Declined;
import idpc.internal.message.InputException;
import idpc.internal.result.Json;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.StorageFailure;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** JSON replies, and RFC 9457 problem documents for errors. */
final class Replies {
    private static final Logger LOG = LoggerFactory.getLogger(Replies.class);
    private static final ContentType PROBLEM = ContentTypes.parse("application/problem+json");

    /** Akka uses RFC 9110's new names for these two statuses. Clients rely on the old names as a problem's title. */
    private static final Map<Integer, StatusCode> RELEASED_NAMES = Map.of(
            413,
            StatusCodes.custom(413, "Payload Too Large", ""),
            422,
            StatusCodes.custom(422, "Unprocessable Entity", ""));

    private record ProblemDocument(String type, String title, int status, String detail) {}

    private Replies() {}

    static CompletionStage<HttpResponse> now(HttpResponse response) {
        return CompletableFuture.completedFuture(response);
    }

    static HttpResponse json(Object body) {
        return HttpResponse.create().withEntity(ContentTypes.APPLICATION_JSON, Json.write(body));
    }

    static HttpResponse text(String type, String body) {
        return HttpResponse.create().withEntity(ContentTypes.parse(type), body.getBytes(UTF_8));
    }

    static HttpResponse noContent() {
        return HttpResponse.create().withStatus(StatusCodes.NO_CONTENT);
    }

    static HttpResponse problem(StatusCode code, String detail) {
        StatusCode status = RELEASED_NAMES.getOrDefault(code.intValue(), code);
        String document = Json.write(new ProblemDocument("about:blank", status.reason(), status.intValue(), detail));
        return HttpResponse.create().withStatus(status).withEntity(PROBLEM, document.getBytes(UTF_8));
    }

    /** Returns the problem document for a failure, by the first of its causes that has a status of its own. */
    static HttpResponse problem(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String detail = String.valueOf(cause.getMessage());
            if (cause instanceof InputException
                    || cause instanceof EntityStreamException
                    || cause instanceof IllegalUriException) {
                return problem(StatusCodes.BAD_REQUEST, detail);
            }
            if (cause instanceof EntityStreamSizeException size) {
                return problem(
                        StatusCodes.CONTENT_TOO_LARGE,
                        "the body is larger than the limit of " + size.limit() + " bytes");
            }
            if (cause instanceof ContentEncodings.UnsupportedException encoding) {
                return problem(StatusCodes.UNSUPPORTED_MEDIA_TYPE, detail)
                        .addHeader(RawHeader.create("Accept-Encoding", encoding.accepted()));
            }
            if (cause instanceof StorageFailure) {
                LOG.warn("Refused a request: {}", detail);
                return problem(StatusCodes.INSUFFICIENT_STORAGE, detail);
            }
            if (cause instanceof TimeoutException || cause instanceof akka.stream.StreamTcpException) {
                return problem(StatusCodes.REQUEST_TIMEOUT, "the body did not arrive");
            }
            if (cause instanceof Refusal refusal) {
                return refusal(refusal.kind(), detail);
            }
            if (cause instanceof Declined declined) {
                return switch (declined.kind()) {
                    case NOT_FOUND -> refusal(Refusal.Kind.NOT_FOUND, detail);
                    case STALE -> problem(StatusCodes.PRECONDITION_FAILED, detail);
                    case FULL -> refusal(Refusal.Kind.CONFLICT, detail);
                    case BUSY -> refusal(Refusal.Kind.BUSY, detail);
                };
            }
        }
        LOG.error("A request failed", failure);
        return problem(StatusCodes.INTERNAL_SERVER_ERROR, "the server failed; its log has the cause");
    }

    private static HttpResponse refusal(Refusal.Kind kind, String detail) {
        return switch (kind) {
            case NOT_FOUND -> problem(StatusCodes.NOT_FOUND, detail);
            case CONFLICT -> problem(StatusCodes.CONFLICT, detail);
            case KEY_REUSED -> problem(StatusCodes.UNPROCESSABLE_CONTENT, detail);
            case BUSY -> problem(StatusCodes.TOO_MANY_REQUESTS, detail).addHeader(retryAfter());
            case STOPPING -> problem(StatusCodes.SERVICE_UNAVAILABLE, detail).addHeader(retryAfter());
        };
    }

    /** The delay is random, so that refused clients do not all come back at once. */
    private static HttpHeader retryAfter() {
        return RawHeader.create(
                "Retry-After", Integer.toString(ThreadLocalRandom.current().nextInt(1, 4)));
    }
}
