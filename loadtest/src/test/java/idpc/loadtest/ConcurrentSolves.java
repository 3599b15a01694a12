package idpc.loadtest;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.PopulationBuilder;
import io.gatling.javaapi.core.Simulation;
import io.gatling.javaapi.http.HttpDsl;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Over two thousand solves at once, each followed over a socket, between two spells of two at a time. All have the same
 * budget, because an evaluation gets cheaper as a population converges.
 */
public class ConcurrentSolves extends Simulation {
    private static final double EVALUATIONS = 50_000;

    private final int solves = Target.users(2100);
    private final AtomicInteger seeds = new AtomicInteger();
    private final LongAdder pairedSolves = new LongAdder();
    private final LongAdder pairedMillis = new LongAdder();
    private final AtomicLong firstSubmit = new AtomicLong(Long.MAX_VALUE);
    private final AtomicLong lastFinish = new AtomicLong();
    private volatile double mostAtOnce;

    private final ChainBuilder solve = CoreDsl.exec(Api.submit(() -> Api.standardSolve(seeds.incrementAndGet()))
                    .check(HttpDsl.status().is(202)))
            .exitHereIfFailed()
            .exec(Api.follow());

    public ConcurrentSolves() {
        ChainBuilder timed = CoreDsl.exec(
                Api.step(() -> firstSubmit.accumulateAndGet(System.currentTimeMillis(), Math::min)),
                solve,
                Api.step(() -> lastFinish.accumulateAndGet(System.currentTimeMillis(), Math::max)));
        ChainBuilder count = CoreDsl.repeat(Target.seconds(20))
                .on(
                        CoreDsl.pause(1),
                        Api.step(() -> mostAtOnce = Math.max(
                                mostAtOnce,
                                Math.min(Target.metric("idpc_solves_running"), Target.metric("idpc_sockets")))));
        setUp(Api.users("warm-up", 2, 0, CoreDsl.during(Target.seconds(10)).on(solve))
                        .andThen(twoAtATime("before"))
                        .andThen(Api.users("many solves", solves, Target.seconds(8), timed), Api.once("count", count))
                        .andThen(twoAtATime("after"))
                        .andThen(
                                Api.verdict("solves running with a socket each", () -> mostAtOnce, 2000, solves),
                                Api.verdict(
                                        "share of the evaluation rate",
                                        this::shareOfRate,
                                        0.85,
                                        Double.POSITIVE_INFINITY)))
                .protocols(Api.PROTOCOL)
                .assertions(
                        Api.nothingFails(),
                        CoreDsl.details("finished").successfulRequests().count().gt((long) solves));
    }

    private PopulationBuilder twoAtATime(String name) {
        return Api.users(name, 2, 0, CoreDsl.during(Target.seconds(10)).on(solve, CoreDsl.exec(session -> {
            pairedSolves.increment();
            pairedMillis.add(session.getLong("elapsedMs"));
            return session;
        })));
    }

    /** The pairs are timed only while they run, and the crowd from its first request to its last frame. */
    private double shareOfRate() {
        double paired = 2 * EVALUATIONS * pairedSolves.sum() / pairedMillis.sum() * 1000;
        double crowded = EVALUATIONS * solves / (lastFinish.get() - firstSubmit.get()) * 1000;
        System.out.printf(
                Locale.ROOT,
                "figure: evaluations a second = %,.0f with 2 solves, %,.0f with %d%n",
                paired,
                crowded,
                solves);
        return crowded / paired;
    }
}
