package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.internal.result.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A client of the API, on the JDK's own HTTP and WebSocket clients. JSON may be written with single quotes. */
public record Client(URI url, Map<String, String> headers) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    public record Reply(HttpResponse<String> response) {
        public int status() {
            return response.statusCode();
        }

        public JsonNode json() {
            return parse(response.body());
        }

        public String text(String pointer) {
            return json().at(pointer).asText();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }
    }

    public Client(URI url) {
        this(url, Map.of());
    }

    public Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(url, more);
    }

    public Reply send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        return new Reply(HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                .join());
    }

    public Reply get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Reply delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    public Reply post(String path, String json) {
        return send("POST", path, json.replace('\'', '"').getBytes(UTF_8));
    }

    public Reply put(String path, String json) {
        return send("PUT", path, json.replace('\'', '"').getBytes(UTF_8));
    }

    public String upload(String example) {
        return send("POST", "/api/v1/networks?name=" + example, Fixtures.example(example))
                .text("/id");
    }

    /**
     * Uploads a form. Its parts come in pairs: what follows {@code name=} in the part's header, and its text or bytes.
     */
    public Reply uploadForm(String query, Object... parts) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int i = 0; i < parts.length; i += 2) {
            body.writeBytes(("--cut\r\nContent-Disposition: form-data; name=" + parts[i] + "\r\n\r\n").getBytes(UTF_8));
            body.writeBytes(
                    parts[i + 1] instanceof byte[] bytes
                            ? bytes
                            : parts[i + 1].toString().getBytes(UTF_8));
            body.writeBytes("\r\n".getBytes(UTF_8));
        }
        body.writeBytes("--cut--\r\n".getBytes(UTF_8));
        return with("Content-Type", "multipart/form-data; boundary=cut")
                .send("POST", "/api/v1/networks" + query, body.toByteArray());
    }

    /** The reply to a question about a stored network. */
    public Reply path(String network, String source, String target) {
        return post(
                "/api/v1/paths",
                "{'network': '%s', 'source': '%s', 'target': '%s'}".formatted(network, source, target));
    }

    /** Starts a solve of one task, and gives its path. The options are JSON fields. */
    public String solve(String network, String options) {
        Reply reply = post(
                "/api/v1/solves",
                "{'tasks': [{'network': '" + network + "'}]" + (options.isEmpty() ? "" : ", " + options) + "}");
        assertThat(reply.status()).as(reply.response().body()).isEqualTo(202);
        return reply.header("Location");
    }

    public double metric(String name) {
        return get("/metrics")
                .response()
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }

    /** Sends what the JDK's client would refuse to, and leaves the connection open. */
    public Socket begin(String methodAndPath, String header, String body) throws IOException {
        Socket socket = new Socket(url.getHost(), url.getPort());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        String host = header.startsWith("Host:") ? "" : "Host: " + url.getAuthority() + "\r\n";
        socket.getOutputStream()
                .write((methodAndPath + " HTTP/1.1\r\n" + host + header + "\r\n\r\n" + body).getBytes(UTF_8));
        return socket;
    }

    /** The reply to such a request, up to the end of its first JSON object. */
    public String raw(String methodAndPath, String header, String body) {
        try (Socket socket = begin(methodAndPath, header, body)) {
            return new Scanner(socket.getInputStream(), UTF_8).useDelimiter("}").next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Frames open(String path) {
        Frames frames = new Frames();
        WebSocket.Builder builder = HTTP.newWebSocketBuilder();
        headers.forEach(builder::header);
        frames.socket = builder.buildAsync(
                        URI.create(url.resolve(path).toString().replaceFirst("http", "ws")), frames)
                .join();
        return frames;
    }

    /** The finished frame of a solve, once its socket has closed. */
    public JsonNode outcome(String solve) {
        Frames frames = open(solve + "/events");
        frames.closeCode();
        return frames.next("finished");
    }

    /** A WebSocket on a plain socket, which reads and answers nothing unless the test does. */
    public Socket beginSocket(String path) throws IOException {
        return begin(
                "GET " + path,
                "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                "");
    }

    static JsonNode parse(String json) {
        try {
            return Json.MAPPER.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The frames of one socket. */
    public static final class Frames implements WebSocket.Listener {
        private final BlockingQueue<JsonNode> received = new LinkedBlockingQueue<>();
        private final StringBuilder partial = new StringBuilder();
        private final CompletableFuture<Integer> closed = new CompletableFuture<>();
        private final CompletableFuture<Boolean> pinged = new CompletableFuture<>();
        private WebSocket socket;

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            partial.append(text);
            if (last) {
                received.add(parse(partial.toString()));
                partial.setLength(0);
            }
            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onPing(WebSocket from, ByteBuffer message) {
            pinged.complete(true);
            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            closed.complete(code);
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            closed.completeExceptionally(error);
        }

        public JsonNode next() {
            try {
                return requireNonNull(received.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS), "no frame came");
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        /** The next frame of a type, passing over others. */
        public JsonNode next(String type) {
            return Stream.generate(this::next)
                    .limit(2000)
                    .filter(frame -> frame.get("type").asText().equals(type))
                    .findFirst()
                    .orElseThrow();
        }

        public int closeCode() {
            return closed.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        }

        public boolean wasPinged() {
            return pinged.completeOnTimeout(false, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }

        public WebSocket socket() {
            return socket;
        }
    }
}
