package idpc.loadtest;

import static idpc.loadtest.Target.seconds;
import static io.gatling.javaapi.http.HttpDsl.http;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.PopulationBuilder;
import io.gatling.javaapi.core.Simulation;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Paths between random cities of a 30-node backbone, in turns with the health check, on 32 connections. */
public class PathsThroughput extends Simulation {
    public PathsThroughput() {
        String network = Target.upload("europe", Target.get("/api/v1/examples/europe"));
        List<String> cities = Target.parse(Target.get("/api/v1/networks/" + network + "/nodes?limit=99"))
                .findValuesAsText("id");
        List<String> bodies = cities.stream()
                .flatMap(source -> cities.stream()
                        .map(target -> "{\"network\": \"%s\", \"source\": \"%s\", \"target\": \"%s\"}"
                                .formatted(network, source, target)))
                .toList();
        ChainBuilder path = CoreDsl.exec(http("path")
                .post("/api/v1/paths")
                .body(CoreDsl.StringBody(
                        session -> bodies.get(ThreadLocalRandom.current().nextInt(bodies.size()))))
                .check(CoreDsl.regex("\"status\":\"(optimal|infeasible)\"").exists()));
        ChainBuilder health = CoreDsl.exec(http("health").get("/healthz"));
        Rate paths = new Rate("POST /paths", "idpc_http_requests_seconds_count");
        Rate healthChecks = new Rate("GET /healthz", "idpc_http_requests_seconds_count");

        PopulationBuilder turns =
                Api.users("warm-up", 32, 0, CoreDsl.during(seconds(20)).on(path, health));
        for (int round = 1; round <= (Target.FULL ? 2 : 1); round++) {
            turns = turns.andThen(turn("health " + round, health, healthChecks))
                    .andThen(turn("paths " + round, path, paths));
        }
        setUp(turns.andThen(Api.verdict(
                        "paths for each health check",
                        () -> paths.perSecond() / healthChecks.perSecond(),
                        0.5,
                        Double.POSITIVE_INFINITY)))
                .protocols(Api.PROTOCOL)
                .assertions(Api.nothingFails());
    }

    private static List<PopulationBuilder> turn(String name, ChainBuilder request, Rate rate) {
        return List.of(
                Api.users(name, 32, 0, CoreDsl.during(2 + seconds(6)).on(request)),
                Api.once(name + " meter", rate.measure(1, seconds(6))));
    }
}
