package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.POST;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.service.live.LiveNetworks;
import idpc.internal.service.paths.PathFinder;
import idpc.internal.service.paths.PathSpec;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Asking for one path, which stores nothing. */
record PathRoutes(PathFinder paths, LiveNetworks live) {
    /** The status that nginx uses for a client that has left. It keeps abandoned questions apart in the metrics. */
    private static final StatusCode CLIENT_LEFT = StatusCodes.custom(499, "Client Closed Request", "");

    private record LiveAnswer(
            String live, long revision, @JsonUnwrapped PathFinder.Answer answer) {}

    List<Endpoint> endpoints() {
        return List.of(new Endpoint(POST, "/api/v1/paths", this::ask));
    }

    private CompletionStage<HttpResponse> ask(Call call) {
        return call.body(ObjectNode.class)
                .thenCompose(body -> answer(PathSpec.of(body), call.hangUp()))
                .handle((answer, failure) -> {
                    if (failure == null) {
                        return Replies.json(answer);
                    }
                    return failure.getCause() instanceof CancellationException
                            ? Replies.problem(CLIENT_LEFT, "the client hung up")
                            : Replies.problem(failure);
                });
    }

    private CompletionStage<Object> answer(PathSpec asked, HangUp hangUp) {
        String name = asked.live();
        if (name == null) {
            return cancelledBy(hangUp, paths.find(asked)).thenApply(answer -> answer);
        }
        return live.ask(name, network -> CompletableFuture.completedFuture(network.revision()))
                .thenCompose(revision -> cancelledBy(hangUp, paths.find(asked, revision))
                        .thenApply(answer -> new LiveAnswer(name, revision.number(), answer)));
    }

    private static <T> CompletionStage<T> cancelledBy(HangUp hangUp, CompletableFuture<T> work) {
        hangUp.cancels(work);
        return work;
    }
}
