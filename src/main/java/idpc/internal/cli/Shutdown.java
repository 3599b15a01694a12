package idpc.internal.cli;

import idpc.internal.actors.Solver;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Lets a command finish properly after Ctrl-C or SIGTERM. The JVM would exit as soon as its hooks return, so the hook
 * asks the command to stop, waits for it, and then exits with the command's own status. A process that dies of a fault
 * never exits with status 0.
 */
final class Shutdown implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private final Thread hook;

    private Shutdown(Runnable stop) {
        hook = new Thread(
                () -> {
                    if (!STATUS.isDone() && isExitCalled()) {
                        return;
                    }
                    stop.run();
                    Runtime.getRuntime()
                            .halt(STATUS.completeOnTimeout(Main.OUR_FAULT, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                                    .join());
                },
                "idpc-shutdown");
    }

    /**
     * Whether some thread is in {@link Runtime#exit}, which a signal does not call. Akka calls it after a fatal error
     * such as running out of memory, and its status must then stand.
     */
    private static boolean isExitCalled() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
    }

    /** A server without its actors, or without a thread that ran out of memory, would stay up and serve nobody. */
    private static void onUncaught(Thread thread, Throwable failure) {
        try {
            LoggerFactory.getLogger(Shutdown.class).error("Thread {} failed", thread.getName(), failure);
        } finally {
            if (failure instanceof OutOfMemoryError || failure instanceof Solver.EndedException) {
                Runtime.getRuntime().halt(Main.OUR_FAULT);
            }
        }
    }

    /** Runs {@code stop} if a signal arrives before this is closed. */
    static Shutdown onSignal(Runnable stop) {
        Shutdown shutdown = new Shutdown(stop);
        Runtime.getRuntime().addShutdownHook(shutdown.hook);
        return shutdown;
    }

    /** Starts something, waits for a signal, and runs what the start returned. */
    static void runUntilSignal(Supplier<Runnable> start) {
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler(Shutdown::onUncaught);
        CompletableFuture<Boolean> signalled = new CompletableFuture<>();
        Shutdown shutdown = onSignal(() -> signalled.complete(true));
        try (shutdown) {
            Runnable stop = start.get();
            signalled.join();
            stop.run();
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(before);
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
