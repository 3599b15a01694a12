package idpc.loadtest;

import static idpc.loadtest.Target.seconds;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.PopulationBuilder;
import io.gatling.javaapi.core.Simulation;

/** Two thousand solves at once, each followed over a socket, between two spells of two solves. */
public class ConcurrentSolves extends Simulation {
    private final int solves = Target.users(2000);
    private final Rate few = new Rate("evaluations with 2 solves", "idpc_evaluations_total");
    private final Rate many = new Rate("evaluations with " + solves + " solves", "idpc_evaluations_total");
    private volatile double fewestRunning = Double.POSITIVE_INFINITY;

    public ConcurrentSolves() {
        ChainBuilder count = Api.step(() -> fewestRunning =
                Math.min(fewestRunning, Math.min(Target.metric("idpc_solves_running"), Target.metric("idpc_sockets"))));
        setUp(twoSolves("before")
                        .andThen(
                                Api.users("many solves", solves, seconds(10), Api.solveAndFollow(1000L * seconds(40))),
                                Api.once(
                                        "meter",
                                        many.measure(seconds(15), seconds(20)).exec(count)))
                        .andThen(twoSolves("after"))
                        .andThen(
                                Api.verdict("solves running with a socket each", () -> fewestRunning, solves, solves),
                                Api.verdict(
                                        "share of the evaluation rate",
                                        () -> many.perSecond() / few.perSecond(),
                                        0.85,
                                        Double.POSITIVE_INFINITY)))
                .protocols(Api.PROTOCOL)
                .assertions(
                        Api.nothingFails(),
                        CoreDsl.details("finished").successfulRequests().count().is((long) solves));
    }

    private PopulationBuilder twoSolves(String name) {
        return Api.once(
                name,
                CoreDsl.exec(
                        Api.submit(1000L * seconds(15)),
                        Api.submit(1000L * seconds(15)),
                        few.measure(seconds(5), seconds(9)),
                        CoreDsl.pause(2)));
    }
}
