package idpc.loadtest;

import static io.gatling.javaapi.http.HttpDsl.header;
import static io.gatling.javaapi.http.HttpDsl.status;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.Simulation;
import java.util.concurrent.atomic.AtomicInteger;

/** More solves than the server runs and queues together. Each is refused politely or finished. */
public class Overload extends Simulation {
    public Overload() {
        AtomicInteger refused = new AtomicInteger();
        ChainBuilder attempt = CoreDsl.exec(Api.submit(1000L * Target.seconds(20))
                        .check(status().in(202, 429))
                        .checkIf((response, session) -> response.status().code() == 429)
                        .then(header("Retry-After").exists()))
                .doIfOrElse(session -> session.contains("id"))
                .then(Api.followUnderOverload())
                .orElse(Api.step(refused::incrementAndGet));
        ChainBuilder recovered = CoreDsl.exec(
                Api.submit(100)
                        .check(
                                status().is(202),
                                status().transform(unused -> refused.get()).gt(0)),
                Api.follow());
        setUp(Api.users("crowd", Target.users(4000), Target.seconds(8), attempt)
                        .andThen(Api.once("afterwards", recovered))
                        .andThen(Api.verdict("solves refused", refused::get, 1, Double.POSITIVE_INFINITY)))
                .protocols(Api.PROTOCOL)
                .assertions(Api.nothingFails());
    }
}
