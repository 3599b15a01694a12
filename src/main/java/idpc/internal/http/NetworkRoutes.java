package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.DELETE;
import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;
import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.Location;
import com.typesafe.config.Config;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.generate.Examples;
import idpc.internal.network.NameSearch;
import idpc.internal.network.Network;
import idpc.internal.result.DrawableNetwork;
import idpc.internal.result.NodeInfo;
import idpc.internal.service.Service;
import idpc.internal.service.networks.LoadedNetworks;
import idpc.internal.service.networks.NetworkFile;
import idpc.internal.service.networks.Networks;
import idpc.internal.service.requests.Refusal;
import idpc.internal.task.LinkChoices;
import idpc.internal.task.RiskAttribute;
import idpc.internal.task.TaskSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Uploading, describing and removing networks. */
final class NetworkRoutes {
    private static final String NETWORKS = "/api/v1/networks";
    private static final String NETWORK = NETWORKS + "/{id}";

    private final Service service;
    private final Networks networks;
    private final SlowReads slowReads;
    private final long maxUploadBytes;
    private final Semaphore uploads;

    NetworkRoutes(Service service, SlowReads slowReads, Config config) {
        this.slowReads = slowReads;
        this.service = service;
        this.networks = service.networks();
        this.maxUploadBytes = config.getBytes("max-upload");
        this.uploads = new Semaphore(config.getInt("max-uploads"));
    }

    List<Endpoint> endpoints() {
        return List.of(
                new Endpoint(POST, NETWORKS, this::upload),
                new Endpoint(GET, NETWORKS, call -> Replies.now(Replies.json(Map.of("items", networks.list())))),
                new Endpoint(GET, NETWORK, call -> Replies.now(Replies.json(networks.info(call.id())))),
                new Endpoint(
                        DELETE, NETWORK, call -> networks.remove(call.id()).thenApply(removed -> Replies.noContent())),
                new Endpoint(GET, NETWORK + "/nodes", this::findNodes),
                new Endpoint(POST, NETWORK + "/reread", this::reread),
                new Endpoint(
                        GET,
                        NETWORK + "/attributes",
                        call -> describe(call, (network, lease) -> LinkChoices.of(network))),
                new Endpoint(GET, NETWORK + "/sketch", this::sketch),
                new Endpoint(
                        GET,
                        "/api/v1/examples/{id}",
                        call -> CompletableFuture.supplyAsync(() -> example(call.id()), service.background())));
    }

    private CompletionStage<HttpResponse> upload(Call call) {
        Upload upload = new Upload(call, maxUploadBytes, service.store());
        return add(upload::receive);
    }

    /** Stores a copy of a network's file under another weight or domain, as an upload of it would. */
    private CompletionStage<HttpResponse> reread(Call call) {
        call.allowQuery("weight", "domain");
        NetworkFile before = networks.info(call.id()).file();
        ReadOptions options = before.options()
                .withRules(ReadOptions.LATEST_RULES)
                .with(draft -> {
                    draft.weight = call.query("weight") == null ? draft.weight : call.query("weight");
                    draft.domain = call.query("domain") == null ? draft.domain : call.query("domain");
                });
        return add(copy -> slowReads.run(() -> networks.verify(call.id()), intact -> {
            service.store().networks().copyFile(call.id(), copy);
            return new NetworkFile(before.name(), options, before.hasNodeTable());
        }));
    }

    private CompletionStage<HttpResponse> add(Function<Path, CompletionStage<NetworkFile>> receive) {
        service.store().checkFreeSpace();
        if (!uploads.tryAcquire()) {
            throw new Refusal(Refusal.Kind.BUSY, "too many uploads are under way (idpc.server.max-uploads)");
        }
        return networks.add(receive)
                .whenComplete((info, failure) -> uploads.release())
                .thenApply(info -> Replies.json(info)
                        .withStatus(StatusCodes.CREATED)
                        .addHeader(Location.create(NETWORKS + "/" + info.id())));
    }

    private CompletionStage<HttpResponse> findNodes(Call call) {
        call.allowQuery("q", "limit");
        String text = requireNonNullElse(call.query("q"), "");
        int limit = (int) call.number("limit", 20, 1, 10_000);
        return describe(
                call,
                (network, lease) -> Map.of(
                        "items",
                        Arrays.stream(NameSearch.find(network.nodes(), text, limit))
                                .mapToObj(node -> NodeInfo.of(network, node))
                                .toList(),
                        "domains",
                        Arrays.stream(NameSearch.find(network.domains(), text, limit))
                                .mapToObj(network.domains()::id)
                                .toList()));
    }

    private CompletionStage<HttpResponse> sketch(Call call) {
        String risks = call.query("risks");
        return describe(call, (network, lease) -> {
            if (risks == null) {
                return DrawableNetwork.of(network);
            }
            TaskSpec reading = TaskSpec.between(null, null).onNetwork(call.id()).with(draft -> draft.risks = risks);
            lease.reserveDerived(call.id(), network, List.of(reading));
            return DrawableNetwork.of(network).withRisks(RiskAttribute.read(network, risks));
        });
    }

    private CompletionStage<HttpResponse> describe(
            Call call, BiFunction<Network, LoadedNetworks.Lease, Object> description) {
        LoadedNetworks.Lease lease = networks.lease(false);
        return CompletableFuture.completedFuture(call.id())
                .thenCompose(id -> slowReads.run(
                        () -> networks.load(id, lease), network -> Replies.json(description.apply(network, lease))))
                .whenComplete((reply, failure) -> lease.close());
    }

    private static HttpResponse example(String name) {
        if (!Examples.NAMES.contains(name)) {
            throw Refusal.notFound("example", name);
        }
        try (InputStream in = Examples.open(name)) {
            return HttpResponse.create().withEntity(ContentTypes.TEXT_PLAIN_UTF8, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
