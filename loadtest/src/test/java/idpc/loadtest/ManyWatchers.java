package idpc.loadtest;

import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.Simulation;

/** Two thousand sockets on one solve. */
public class ManyWatchers extends Simulation {
    public ManyWatchers() {
        int watchers = Target.users(2000);
        String id = Target.post("/api/v1/solves", Api.longSolve(1000L * (3 + Target.seconds(15))));
        setUp(Api.users(
                        "watchers",
                        watchers,
                        Target.seconds(5),
                        CoreDsl.exec(session -> session.set("id", id)).exec(Api.follow())))
                .protocols(Api.PROTOCOL)
                .assertions(
                        Api.nothingFails(),
                        CoreDsl.details("finished").successfulRequests().count().is((long) watchers));
    }
}
