package idpc.internal.http;

import akka.http.javadsl.model.HttpResponse;

/** Answers what is not even HTTP with a problem document too. Akka finds it by the name in {@code akka.conf}. */
public final class MalformedRequests extends akka.http.ParsingErrorHandler {
    @Override
    public HttpResponse handle(
            akka.http.scaladsl.model.StatusCode status,
            akka.http.scaladsl.model.ErrorInfo info,
            akka.event.LoggingAdapter log,
            akka.http.scaladsl.settings.ServerSettings settings) {
        return Replies.problem(status, info.summary());
    }
}
