package idpc.loadtest;

import static idpc.loadtest.Target.seconds;
import static io.gatling.javaapi.core.CoreDsl.jmesPath;
import static io.gatling.javaapi.http.HttpDsl.http;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.PopulationBuilder;
import io.gatling.javaapi.core.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Status requests and small solves, from submit to finished, while 200 long solves saturate the evaluators. */
public class Responsiveness extends Simulation {
    public Responsiveness() {
        String europe = Target.upload("europe", Target.get("/api/v1/examples/europe"));
        String watched = Target.post("/api/v1/solves", Api.longSolve(1000L * seconds(40)));
        ChainBuilder status = CoreDsl.exec(http("status").get("/api/v1/solves/" + watched));
        ChainBuilder small = CoreDsl.exec(
                http("submit")
                        .post("/api/v1/solves")
                        .body(CoreDsl.StringBody("{\"tasks\": [{\"network\": \"" + europe + "\"}]}"))
                        .check(jmesPath("id").saveAs("id")),
                Api.awaitFinished("answer", jmesPath("result.tasks[0].status").is("optimal")));
        List<Long> smallMillis = Collections.synchronizedList(new ArrayList<>());
        List<Long> statusMillis = Collections.synchronizedList(new ArrayList<>());
        setUp(Api.users("warm-up", 4, 0, CoreDsl.during(seconds(10)).on(small, status))
                        .andThen(
                                Api.users("long solves", Target.users(200), 0, Api.solveAndFollow(1000L * seconds(30))),
                                steadily("small solves", timed(small, smallMillis)),
                                steadily("status requests", timed(status, statusMillis)))
                        .andThen(
                                Api.verdict("p99 of a small solve, ms", () -> Api.p99(smallMillis), 0, 99),
                                Api.verdict("p99 of a status request, ms", () -> Api.p99(statusMillis), 0, 99)))
                .protocols(Api.PROTOCOL)
                .assertions(Api.nothingFails());
    }

    /** Users arrive whether or not earlier ones were answered, so a stall cannot hide itself. */
    private static PopulationBuilder steadily(String name, ChainBuilder steps) {
        return CoreDsl.scenario(name)
                .exec(steps)
                .injectOpen(
                        CoreDsl.nothingFor(seconds(3)),
                        CoreDsl.constantUsersPerSec(30).during(seconds(25)));
    }

    private static ChainBuilder timed(ChainBuilder steps, List<Long> millis) {
        return CoreDsl.exec(session -> session.set("start", System.nanoTime()))
                .exec(steps)
                .exec(session -> {
                    millis.add((System.nanoTime() - session.getLong("start")) / 1_000_000);
                    return session;
                });
    }
}
