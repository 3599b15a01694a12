package idpc.loadtest;

import static io.gatling.javaapi.core.CoreDsl.StringBody;
import static io.gatling.javaapi.core.CoreDsl.exec;
import static io.gatling.javaapi.core.CoreDsl.jmesPath;
import static io.gatling.javaapi.core.CoreDsl.scenario;
import static io.gatling.javaapi.http.HttpDsl.http;
import static io.gatling.javaapi.http.HttpDsl.status;
import static io.gatling.javaapi.http.HttpDsl.ws;

import io.gatling.javaapi.core.Assertion;
import io.gatling.javaapi.core.ChainBuilder;
import io.gatling.javaapi.core.CheckBuilder;
import io.gatling.javaapi.core.CoreDsl;
import io.gatling.javaapi.core.PopulationBuilder;
import io.gatling.javaapi.http.HttpProtocolBuilder;
import io.gatling.javaapi.http.HttpRequestActionBuilder;
import java.util.Collection;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** The steps that the simulations share. */
final class Api {
    static final HttpProtocolBuilder PROTOCOL = http.baseUrl("http://" + Target.ADDRESS)
            .wsBaseUrl("ws://" + Target.ADDRESS)
            .disableWarmUp()
            .disableCaching();

    private static final PathChecker CHECKER = new PathChecker(Target.NETWORK);
    private static final String NETWORK = Target.upload("planted", Target.NETWORK);

    private Api() {}

    /** Starts a solve that evolves for all of its time, and saves its id. */
    static HttpRequestActionBuilder submit(long millis) {
        return submit(() -> longSolve(millis));
    }

    static HttpRequestActionBuilder submit(Supplier<String> body) {
        return http("submit")
                .post("/api/v1/solves")
                .body(StringBody(session -> body.get()))
                .check(jmesPath("id").optional().saveAs("id"));
    }

    /** The paper's 50,000 evaluations. */
    static String standardSolve(int seed) {
        return "{\"tasks\": [{\"network\": \"%s\"}], \"algorithm\": \"dmfea2\", \"seed\": %d}".formatted(NETWORK, seed);
    }

    static String longSolve(long millis) {
        return "{\"tasks\": [{\"network\": \"%s\"}], \"algorithm\": \"dmfea2\", \"evaluations\": 1000000000000, \"timeLimitMs\": %d}"
                .formatted(NETWORK, millis);
    }

    /** Follows the saved solve to its end, and checks its path against the network's file. */
    static ChainBuilder follow() {
        return awaitFinished(
                "finished",
                jmesPath("result.tasks[0]").transform(CHECKER::isLegal).is(true));
    }

    /** Under overload a solve may run out of time before it has a path. It must then say so. */
    static ChainBuilder followUnderOverload() {
        return awaitFinished(
                "finished",
                jmesPath("result.tasks[0]")
                        .transform(task ->
                                Target.parse(task).get("status").asText().equals("unknown") || CHECKER.isLegal(task))
                        .is(true));
    }

    /** The server closes the socket, and Gatling must forget it before the user opens another. */
    static ChainBuilder awaitFinished(String name, CheckBuilder check) {
        return exec(ws("connect", "socket")
                        .connect("/api/v1/solves/#{id}/events")
                        .await(300)
                        .on(ws.checkTextMessage(name)
                                .matching(jmesPath("type").is("finished"))
                                .check(
                                        jmesPath("state").is("completed"),
                                        jmesPath("result.elapsedMs").ofLong().saveAs("elapsedMs"),
                                        check)))
                .exec(session -> session.remove("socket"));
    }

    static ChainBuilder solveAndFollow(long millis) {
        return exec(submit(millis).check(status().is(202))).exitHereIfFailed().exec(follow());
    }

    /** Prints a figure, and in a full run fails unless it lies in the range. */
    static PopulationBuilder verdict(String name, DoubleSupplier figure, double least, double most) {
        return judge(name, figure, value -> !Target.FULL || (value >= least && value <= most));
    }

    /** Prints a count, and in a run of any size fails unless it is zero. */
    static PopulationBuilder none(String name, DoubleSupplier count) {
        return judge(name, count, value -> value == 0);
    }

    /** Prints a count, and in a run of any size fails if it is zero. */
    static PopulationBuilder some(String name, DoubleSupplier count) {
        return judge(name, count, value -> value > 0);
    }

    static double p99(Collection<? extends Number> values) {
        double[] sorted =
                values.stream().mapToDouble(Number::doubleValue).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length * 99 / 100];
    }

    private static PopulationBuilder judge(String name, DoubleSupplier figure, DoublePredicate holds) {
        return once(
                name,
                exec(http(name)
                        .get("/healthz")
                        .check(status().transform(unused -> {
                                    double value = figure.getAsDouble();
                                    System.out.printf(Locale.ROOT, "figure: %s = %.2f%n", name, value);
                                    return holds.test(value);
                                })
                                .is(true))));
    }

    static PopulationBuilder once(String name, ChainBuilder steps) {
        return users(name, 1, 0, steps);
    }

    static PopulationBuilder users(String name, int count, int rampSeconds, ChainBuilder steps) {
        return scenario(name).exec(steps).injectOpen(CoreDsl.rampUsers(count).during(rampSeconds));
    }

    /** Runs some code as a step. */
    static ChainBuilder step(Runnable code) {
        return exec(session -> {
            code.run();
            return session;
        });
    }

    static Assertion nothingFails() {
        return CoreDsl.global().failedRequests().count().is(0L);
    }
}
