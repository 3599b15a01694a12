package idpc.loadtest;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import java.util.Locale;

/** How fast one of the server's counters rises, over one or more spans of time. */
final class Rate {
    private final String name;
    private final String metric;
    private volatile double count;
    private volatile double seconds;

    Rate(String name, String metric) {
        this.name = name;
        this.metric = metric;
    }

    ChainBuilder measure(int afterSeconds, int forSeconds) {
        return CoreDsl.pause(afterSeconds)
                .exec(Api.step(() -> add(-1)))
                .pause(forSeconds)
                .exec(Api.step(() -> add(1)));
    }

    double perSecond() {
        System.out.printf(Locale.ROOT, "figure: %s = %,.0f a second%n", name, count / seconds);
        return count / seconds;
    }

    private void add(int sign) {
        count += sign * Target.metric(metric);
        seconds += sign * System.nanoTime() / 1e9;
    }
}
