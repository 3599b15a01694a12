package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.GET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import idpc.internal.config.Release;
import idpc.internal.result.Json;
import idpc.internal.service.requests.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.commons.codec.digest.DigestUtils;

/** The files that are served from the jar: the dashboard, its libraries, and the API's description. */
final class StaticFiles {
    private static final HttpHeader POLICY = RawHeader.create(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'");
    private static final Pattern OWN_FILE = Pattern.compile("[a-z-]+\\.(js|css|json|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=UTF-8",
            "js",
            "text/javascript; charset=UTF-8",
            "css",
            "text/css; charset=UTF-8",
            "json",
            "application/json",
            "yaml",
            "application/json",
            "svg",
            "image/svg+xml");

    /** Where each library's file lies in its WebJar. The build fills in the versions. */
    private static final Map<String, Object> LIBRARIES =
            ConfigFactory.parseResources("idpc/libraries.properties").entrySet().stream()
                    .collect(Collectors.toMap(
                            entry -> String.join(".", ConfigUtil.splitPath(entry.getKey())),
                            entry -> entry.getValue().unwrapped()));

    private final Executor background;
    private final Map<String, HttpResponse> loaded = new ConcurrentHashMap<>();

    StaticFiles(Executor background) {
        this.background = background;
    }

    List<Endpoint> endpoints() {
        List<Endpoint> endpoints = new ArrayList<>();
        for (String path : List.of("/", "/networks/{id}", "/solves", "/solves/{id}", "/compare", "/live/{name}")) {
            endpoints.add(new Endpoint(GET, path, Endpoint.Access.PAGE, call -> serve(call, "dashboard/index.html")));
        }
        endpoints.add(new Endpoint(GET, "/docs", Endpoint.Access.PAGE, call -> serve(call, "dashboard/api-docs.html")));
        endpoints.add(new Endpoint(GET, "/openapi.json", call -> serve(call, "idpc/openapi.yaml")));
        // Assets need no token: they hold no data of this server, and the sign-in page loads some of them.
        endpoints.add(new Endpoint(GET, "/assets/{id}", Endpoint.Access.OPEN, call -> serve(call, asset(call.id()))));
        return endpoints;
    }

    CompletionStage<HttpResponse> signIn() {
        return load("dashboard/sign-in.html");
    }

    /** Replies to an unknown path with the dashboard, which shows its "no such page" view. */
    CompletionStage<HttpResponse> notFound() {
        return load("dashboard/index.html").thenApply(page -> page.withStatus(StatusCodes.NOT_FOUND));
    }

    private static String asset(String name) {
        Object inWebJar = LIBRARIES.get(name);
        if (inWebJar != null) {
            return "META-INF/resources/webjars/" + inWebJar;
        }
        if (!OWN_FILE.matcher(name).matches()) {
            throw Refusal.notFound("file", name);
        }
        return "dashboard/" + name;
    }

    private CompletionStage<HttpResponse> serve(Call call, String resource) {
        return load(resource)
                .thenApply(response ->
                        clientHas(call, response.getHeader("ETag").orElseThrow().value())
                                ? response.withEntity(HttpEntities.EMPTY).withStatus(StatusCodes.NOT_MODIFIED)
                                : response);
    }

    /** RFC 9110, 13.1.2: the header is a list or {@code *}, and a weak tag matches too. */
    private static boolean clientHas(Call call, String tag) {
        return StreamSupport.stream(call.request().getHeaders().spliterator(), false)
                .filter(header -> header.is("if-none-match"))
                .flatMap(header -> Arrays.stream(header.value().split(",", -1)))
                .map(String::strip)
                .anyMatch(List.of(tag, "W/" + tag, "*")::contains);
    }

    private CompletionStage<HttpResponse> load(String resource) {
        HttpResponse ready = loaded.get(resource);
        return ready != null
                ? Replies.now(ready)
                : CompletableFuture.supplyAsync(() -> loaded.computeIfAbsent(resource, StaticFiles::read), background);
    }

    private static byte[] contentOf(String resource, InputStream in) throws IOException {
        if (resource.endsWith(".yaml")) {
            return Json.MAPPER.writeValueAsBytes(new YAMLMapper().readTree(in));
        }
        return resource.endsWith(".html")
                ? new String(in.readAllBytes(), UTF_8)
                        .replace("{version}", Release.VERSION)
                        .getBytes(UTF_8)
                : in.readAllBytes();
    }

    private static HttpResponse read(String resource) {
        try (InputStream in = StaticFiles.class.getResourceAsStream("/" + resource)) {
            if (in == null) {
                throw Refusal.notFound("file", resource);
            }
            byte[] bytes = contentOf(resource, in);
            return HttpResponse.create()
                    .withEntity(
                            ContentTypes.parse(
                                    requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)))),
                            bytes)
                    .addHeaders(List.of(
                            POLICY,
                            RawHeader.create("Cache-Control", "no-cache"),
                            RawHeader.create(
                                    "ETag", '"' + DigestUtils.sha256Hex(bytes).substring(0, 16) + '"')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
