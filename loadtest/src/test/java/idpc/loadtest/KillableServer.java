package idpc.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A server with 512 MB of its own on loopback, which can be killed and started again on the same data. */
final class KillableServer implements AutoCloseable {
    // These limits are lowered, so that a few hundred requests reach them. All others are the defaults.
    static final int MAX_UNFINISHED = 48;
    static final int MAX_TASKS = 25_000;
    static final int MAX_SOCKETS = 40;
    static final int MAX_UPLOADS = 8;
    static final int MAX_UPLOAD_BYTES = 16 << 20;
    static final List<String> LOWERED_LIMITS = List.of(
            "-Didpc.solver.max-running=" + MAX_UNFINISHED / 2,
            "-Didpc.server.max-queued=" + MAX_UNFINISHED / 2,
            "-Didpc.server.max-tasks=" + MAX_TASKS,
            "-Didpc.server.max-sockets=" + MAX_SOCKETS,
            "-Didpc.server.max-uploads=" + MAX_UPLOADS,
            "-Didpc.server.max-upload=" + MAX_UPLOAD_BYTES);

    static final Duration PATIENCE = Duration.ofSeconds(40);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** One process, from its start to its kill. */
    static final class Life {
        private final Process process;
        private final URI url;
        private final long startNanos = System.nanoTime();
        private volatile boolean killed;

        private Life(Process process, URI url) {
            this.process = process;
            this.url = url;
        }

        boolean wasKilled() {
            return killed;
        }

        Duration age() {
            return Duration.ofNanos(System.nanoTime() - startNanos);
        }

        CompletableFuture<HttpResponse<String>> send(String method, String path, byte[] body) {
            return HTTP.sendAsync(
                    HttpRequest.newBuilder(url.resolve("/api/v1" + path))
                            .timeout(PATIENCE)
                            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        }

        HttpResponse<String> get(String path) {
            return send("GET", path, new byte[0]).join();
        }

        WebSocket connect(String path, WebSocket.Listener listener) {
            return HTTP.newWebSocketBuilder()
                    .connectTimeout(PATIENCE)
                    .buildAsync(URI.create("ws://" + url.getAuthority() + "/api/v1" + path), listener)
                    .join();
        }

        /** Sends the start of a request, and leaves the connection open. */
        Socket begin(String method, String path, String headers, byte[] body) throws IOException {
            Socket socket = new Socket(url.getHost(), url.getPort());
            socket.setSoTimeout((int) PATIENCE.toMillis());
            String head = method + " /api/v1" + path + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            socket.getOutputStream().write(body);
            return socket;
        }
    }

    private final Path folder = Files.createTempDirectory(Path.of(System.getProperty("idpc.work")), "killed");
    private final Path log = folder.resolve("log");
    private final Thread killOnExit = new Thread(this::kill);
    private final List<String> settings;
    private volatile Life life;

    /** The settings are options for its JVM. */
    KillableServer(List<String> settings) throws IOException {
        this.settings = settings;
        life = start();
        Runtime.getRuntime().addShutdownHook(killOnExit);
    }

    Life life() {
        return life;
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    /** Whether the process was still running. */
    boolean killAndRestart() throws IOException {
        boolean running = life.process.isAlive();
        kill();
        life = start();
        return running;
    }

    private Life start() throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                        System.getProperty("idpc.launcher"),
                        "serve",
                        "--host=127.0.0.1",
                        "--port=0",
                        "--data-dir=" + folder.resolve("data"))
                .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
        command.environment().keySet().removeIf(name -> name.startsWith("IDPC_"));
        command.environment()
                .put("JAVA_OPTS", "-Xmx512m -Djava.io.tmpdir=" + folder + " " + String.join(" ", settings));
        Process process = command.start();
        String line = CompletableFuture.supplyAsync(
                        () -> process.inputReader().lines().findFirst().orElse(""), work -> new Thread(work).start())
                .completeOnTimeout("", PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        if (!line.startsWith("idpc is listening on ")) {
            process.destroyForcibly();
            throw new IOException(
                    "the server did not start: " + log().lines().limit(20).toList());
        }
        return new Life(process, URI.create(line.substring(line.lastIndexOf(' ') + 1)));
    }

    private void kill() {
        life.killed = true;
        life.process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(killOnExit);
    }
}
