package idpc.internal.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets a command finish properly after Ctrl-C or SIGTERM. The JVM would exit as soon as its hooks return, so the hook
 * asks the command to stop, waits for it, and then exits with the command's own status.
 */
final class Shutdown implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private final Thread hook;

    private Shutdown(Runnable stop) {
        hook = new Thread(
                () -> {
                    stop.run();
                    Runtime.getRuntime()
                            .halt(STATUS.completeOnTimeout(Main.OUR_FAULT, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                                    .join());
                },
                "idpc-shutdown");
    }

    /** Runs {@code stop} if a signal arrives before this is closed. */
    static Shutdown onSignal(Runnable stop) {
        Shutdown shutdown = new Shutdown(stop);
        Runtime.getRuntime().addShutdownHook(shutdown.hook);
        return shutdown;
    }

    /** Starts something, waits for a signal, and runs what the start returned. */
    static void runUntilSignal(Supplier<Runnable> start) {
        CompletableFuture<Boolean> signalled = new CompletableFuture<>();
        Shutdown shutdown = onSignal(() -> signalled.complete(true));
        try (shutdown) {
            Runnable stop = start.get();
            signalled.join();
            stop.run();
        }
    }

    static void exit(int status) {
        STATUS.complete(status);
        System.exit(status);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException signalled) {
            // The hook is already running, and waits for exit().
        }
    }
}
