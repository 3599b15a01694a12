package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.POST;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.service.paths.PathFinder;
import idpc.internal.service.paths.PathSpec;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Asking for one path, which stores nothing. */
record PathRoutes(PathFinder paths) {
    /** The status that nginx uses for a client that has left. It keeps abandoned questions apart in the metrics. */
    private static final StatusCode CLIENT_LEFT = StatusCodes.custom(499, "Client Closed Request", "");

    List<Endpoint> endpoints() {
        return List.of(new Endpoint(POST, "/api/v1/paths", this::ask));
    }

    private CompletionStage<HttpResponse> ask(Call call) {
        return call.body(ObjectNode.class)
                .thenCompose(body -> {
                    CompletableFuture<PathFinder.Answer> answer = paths.find(PathSpec.of(body));
                    call.hangUp().cancels(answer);
                    return answer;
                })
                .handle((answer, failure) -> {
                    if (failure == null) {
                        return Replies.json(answer);
                    }
                    return failure.getCause() instanceof CancellationException
                            ? Replies.problem(CLIENT_LEFT, "the client hung up")
                            : Replies.problem(failure);
                });
    }
}
