package idpc.loadtest;

import static io.gatling.javaapi.http.HttpDsl.http;
import static io.gatling.javaapi.http.HttpDsl.ws;

import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.Simulation;
import java.util.Locale;

/** A minute of solves that are followed, cancelled, abandoned and removed. Heap and threads must come back down. */
public class Soak extends Simulation {
    private volatile double heapBefore;
    private volatile double threadsBefore;

    public Soak() {
        ChainBuilder visit = CoreDsl.exec(
                CoreDsl.exec(
                        Api.submit(() -> Api.standardSolve(1).replace("\"seed\"", "\"evaluations\": 500, \"seed\"")),
                        Api.follow()),
                CoreDsl.exec(http("list").get("/api/v1/solves")),
                CoreDsl.exec(
                        Api.submit(60_000),
                        ws("abandon", "left").connect("/api/v1/solves/#{id}/events"),
                        ws("leave", "left").close()),
                CoreDsl.exec(
                        http("cancel").post("/api/v1/solves/#{id}/cancel"),
                        http("remove").delete("/api/v1/solves/#{id}")));
        ChainBuilder baseline = CoreDsl.pause(Target.seconds(5)).exec(Api.step(() -> {
            heapBefore = Target.liveHeapMegabytes();
            threadsBefore = Target.metric("jvm_threads_live_threads");
            System.out.printf(Locale.ROOT, "figure: baseline = %.0f MB, %.0f threads%n", heapBefore, threadsBefore);
        }));
        setUp(Api.users(
                                "warm-up",
                                10,
                                0,
                                CoreDsl.during(Target.seconds(10), false).on(visit))
                        .andThen(Api.once("baseline", baseline))
                        .andThen(Api.users(
                                "soak",
                                Target.users(60),
                                1,
                                CoreDsl.during(Target.seconds(60), false).on(visit)))
                        .andThen(Api.once("rest", CoreDsl.pause(Target.seconds(5))))
                        .andThen(
                                Api.verdict(
                                        "heap growth, MB",
                                        () -> Target.liveHeapMegabytes() - heapBefore,
                                        Double.NEGATIVE_INFINITY,
                                        5),
                                Api.verdict(
                                        "thread growth",
                                        () -> Target.metric("jvm_threads_live_threads") - threadsBefore,
                                        Double.NEGATIVE_INFINITY,
                                        2),
                                Api.verdict("sockets left open", () -> Target.metric("idpc_sockets"), 0, 0)))
                .protocols(Api.PROTOCOL)
                .assertions(Api.nothingFails());
    }
}
