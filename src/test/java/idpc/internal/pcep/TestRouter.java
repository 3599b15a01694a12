package idpc.internal.pcep;

import idpc.internal.config.Configuration;
import idpc.internal.pcep.wire.Decoder;
import idpc.internal.pcep.wire.Encoder;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.MessageType;
import idpc.internal.pcep.wire.Open;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import idpc.internal.pcep.wire.RouterCodec;
import idpc.internal.pcep.wire.Update;
import idpc.internal.server.Server;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A router's end of a PCEP session, on a plain socket. A thread of its own reads, and answers each Keepalive with one.
 * It needs no test framework, so that benchmarks can use it.
 */
public final class TestRouter implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Socket socket = new Socket();
    private final DataInputStream in;
    private final Map<Long, CompletableFuture<Reply>> pending = new ConcurrentHashMap<>();
    private final BlockingQueue<Update> updates = new LinkedBlockingQueue<>();
    private final BlockingQueue<Fault> errors = new LinkedBlockingQueue<>();
    private final CompletableFuture<Integer> closeReason = new CompletableFuture<>();
    private volatile boolean isSynchronised;
    private volatile boolean isOverLimit;

    private TestRouter(InetSocketAddress server, String source, Open open) throws IOException {
        try {
            socket.setTcpNoDelay(true);
            socket.bind(new InetSocketAddress(source, 0));
            socket.connect(server, (int) PATIENCE.toMillis());
            socket.setSoTimeout((int) PATIENCE.toMillis());
            in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            expect(MessageType.OPEN);
            send(RouterCodec.open(open));
            expect(MessageType.KEEPALIVE);
            send(Encoder.keepalive());
            socket.setSoTimeout(0);
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    /** Starts a server on loopback that answers routers from the live network of this name. */
    public static Server startPce(Path folder, String network, Map<String, Object> more) {
        Map<String, Object> settings = new HashMap<>(more);
        settings.put("idpc.server.port", 0);
        settings.put("idpc.server.data-dir", folder.toString());
        settings.put("idpc.pcep.address", "127.0.0.1:0");
        settings.put("idpc.pcep.network", network);
        return Server.start(Configuration.load(settings));
    }

    /** Opens a session from a loopback address such as 127.0.0.7, as a router that takes updates and 16 labels. */
    public static TestRouter connect(InetSocketAddress server, String source) {
        return connect(server, source, true, true, 16);
    }

    /** A depth of 0 announces RSVP-TE alone, and {@link Integer#MAX_VALUE} no limit. */
    public static TestRouter connect(
            InetSocketAddress server, String source, boolean isStateful, boolean takesUpdates, int depth) {
        return connect(server, source, new Open(30, 120, 0, isStateful, takesUpdates, depth));
    }

    /** Throws {@link UncheckedIOException} if the server refuses the session. */
    public static TestRouter connect(InetSocketAddress server, String source, Open open) {
        try {
            TestRouter router = new TestRouter(server, source, open);
            Thread reader = new Thread(router::readAll, "router-" + source);
            reader.setDaemon(true);
            reader.start();
            return router;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a request and waits for its answer. A PCErr about it is a {@link Reply.Refused}. */
    public Reply request(Request request) {
        return ask(request).orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    /** Sends a request without waiting. Requests under way must have different ids. */
    public CompletableFuture<Reply> ask(Request request) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        pending.put(request.id(), reply);
        send(RouterCodec.request(request));
        return reply;
    }

    public void report(Report report) {
        send(RouterCodec.report(report, !isSynchronised));
    }

    /** Sends the marker that ends the synchronisation. */
    public void synchronised() {
        isSynchronised = true;
        send(RouterCodec.synchronised());
    }

    public void refuse(Update update, Fault fault) {
        send(RouterCodec.refusal(update.srpId(), fault));
    }

    public synchronized void send(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The next update, or null if none comes in time. */
    public @Nullable Update nextUpdate(Duration patience) {
        return next(updates, patience);
    }

    /** The next error that concerns no request under way, or null if none comes in time. */
    public @Nullable Fault nextError(Duration patience) {
        return next(errors, patience);
    }

    /** Waits for the session to end. Returns the reason in the server's Close, or 0 if it sent none. */
    public int awaitClose(Duration patience) {
        return closeReason
                .copy()
                .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Whether the server has notified it that it has too many paths. */
    public boolean isOverLimit() {
        return isOverLimit;
    }

    /** Hangs up without Close, as a router that has crashed does. */
    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads one whole message. */
    public static byte[] read(DataInputStream in) throws IOException {
        byte[] header = new byte[Decoder.HEADER];
        in.readFully(header);
        byte[] message = Arrays.copyOf(header, Decoder.length(header));
        in.readFully(message, header.length, message.length - header.length);
        return message;
    }

    private static <T> @Nullable T next(BlockingQueue<T> queue, Duration patience) {
        try {
            return queue.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private void expect(MessageType type) throws IOException {
        byte[] message = read(in);
        if (MessageType.of(message) != type) {
            throw new IOException(
                    "expected " + type + " but got " + HexFormat.of().formatHex(message));
        }
    }

    private void readAll() {
        Exception cause = new EOFException("the server closed the session");
        int reason = 0;
        try (socket) {
            byte[] message = read(in);
            while (MessageType.of(message) != MessageType.CLOSE) {
                handle(message);
                message = read(in);
            }
            reason = message[message.length - 1];
        } catch (IOException | RuntimeException e) {
            cause = e;
        }
        for (CompletableFuture<Reply> reply : pending.values()) {
            reply.completeExceptionally(cause);
        }
        closeReason.complete(reason);
    }

    private void handle(byte[] message) throws IOException {
        switch (MessageType.of(message)) {
            case KEEPALIVE -> send(Encoder.keepalive());
            case UPDATE -> updates.add(RouterCodec.update(message));
            case NOTIFICATION -> isOverLimit = true;
            case REPLY, ERROR -> {
                RouterCodec.Answer answer = RouterCodec.answer(message);
                CompletableFuture<Reply> reply = pending.remove(answer.id());
                if (reply != null) {
                    reply.complete(answer.reply());
                } else if (answer.reply() instanceof Reply.Refused refused) {
                    errors.add(refused.fault());
                }
            }
            default -> throw new IOException("a PCE does not send " + MessageType.of(message));
        }
    }
}
