package idpc.http;

import akka.http.javadsl.model.HttpMethod;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.stream.Materializer;
import idpc.network.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/**
 * Sends each request to its endpoint, and turns every failure into a problem document. The endpoints are a plain
 * table rather than a tree of directives, so that they can be listed, and cost next to nothing to match.
 */
final class Router {
    private final List<Endpoint> endpoints;
    private final Materializer materializer;

    Router(List<Endpoint> endpoints, Materializer materializer) {
        this.endpoints = endpoints;
        this.materializer = materializer;
    }

    CompletionStage<HttpResponse> answer(HttpRequest request) {
        try {
            return route(request).exceptionally(Replies::problem);
        } catch (RuntimeException e) {
            return Replies.now(Replies.problem(e));
        }
    }

    private CompletionStage<HttpResponse> route(HttpRequest request) {
        String path = request.getUri().getPathString();
        List<HttpMethod> allowed = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            String id = endpoint.match(path);
            if (id != null && endpoint.method().equals(request.method())) {
                return endpoint.handler().apply(new Call(request, id, materializer));
            }
            if (id != null) {
                allowed.add(endpoint.method());
            }
        }
        if (allowed.isEmpty()) {
            return Replies.now(
                    Replies.problem(StatusCodes.NOT_FOUND, "there is no route " + InputException.quote(path)));
        }
        String methods = allowed.stream().map(HttpMethod::value).collect(Collectors.joining(", "));
        return Replies.now(Replies.problem(StatusCodes.METHOD_NOT_ALLOWED, "this route takes " + methods)
                .addHeader(RawHeader.create("Allow", methods)));
    }
}
