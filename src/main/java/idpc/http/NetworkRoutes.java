package idpc.http;

import static akka.http.javadsl.model.HttpMethods.DELETE;
import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;
import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.Location;
import akka.stream.javadsl.StreamConverters;
import idpc.service.Networks;
import java.io.IOException;
import java.io.InputStream;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;

/** Uploading, listing and removing networks. */
record NetworkRoutes(Networks networks, long maxUploadBytes, Executor parsers) {
    private static final String NETWORKS = "/api/v1/networks";

    List<Endpoint> endpoints() {
        return List.of(
                new Endpoint(POST, NETWORKS, this::upload),
                new Endpoint(GET, NETWORKS, call -> Replies.now(Replies.json(Map.of("items", networks.list())))),
                new Endpoint(GET, NETWORKS + "/{id}", call -> Replies.now(Replies.json(networks.info(call.id())))),
                new Endpoint(DELETE, NETWORKS + "/{id}", call -> {
                    networks.remove(call.id());
                    return Replies.now(Replies.noContent());
                }));
    }

    private CompletionStage<HttpResponse> upload(Call call) {
        String name = requireNonNullElse(call.query("name"), "network");
        InputStream body = call.request()
                .entity()
                .withSizeLimit(maxUploadBytes)
                .getDataBytes()
                .runWith(StreamConverters.asInputStream(Duration.ofMinutes(1)), call.materializer());
        return CompletableFuture.supplyAsync(
                        () -> {
                            try (body) {
                                return networks.add(name, body);
                            } catch (IOException | NoSuchAlgorithmException e) {
                                throw new CompletionException(e);
                            }
                        },
                        parsers)
                .thenApply(info -> Replies.json(info)
                        .withStatus(StatusCodes.CREATED)
                        .addHeader(Location.create(NETWORKS + "/" + info.id())));
    }
}
