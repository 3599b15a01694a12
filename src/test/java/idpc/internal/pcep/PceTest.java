package idpc.internal.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import es.tid.pce.pcep.constructs.Response;
import es.tid.rsvp.objects.subobjects.IPv4prefixEROSubobject;
import idpc.internal.http.Client;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.pcep.wire.Update;
import idpc.internal.server.Server;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Routers against a server on loopback. The network has four ways from 10.0.0.1 to 10.0.0.9, and one that is illegal.
 */
@Timeout(120)
class PceTest {
    private static final String NETWORK = """
            id,source,target,weight,te_metric,delay (ms),capacity (Mbps),admin_group,srlg,adj_sid,remote_address,source_domain,target_domain,directed
            x1,10.0.0.1,10.0.0.2,1,1,1,100,0,,901,172.16.9.2,1,2,true
            x2,10.0.0.2,10.0.0.3,1,1,1,100,0,,902,172.16.9.3,2,1,true
            x3,10.0.0.3,10.0.0.9,1,1,1,100,0,,903,172.16.9.9,1,9,true
            a1,10.0.0.1,10.0.0.4,2,9,20,100,1,7,101,172.16.1.4,1,4,true
            a2,10.0.0.4,10.0.0.5,1,9,20,100,1,,102,172.16.1.5,4,4,true
            a3,10.0.0.5,10.0.0.9,1,9,20,100,1,,103,172.16.1.9,4,9,true
            b1,10.0.0.1,10.0.0.6,3,2,4,100,6,,201,172.16.2.6,1,6,true
            b2,10.0.0.6,10.0.0.9,3,2,4,100,6,8,202,172.16.2.9,6,9,true
            c1,10.0.0.1,10.0.0.7,4,5,1,1000,2,,301,172.16.3.7,1,7,true
            c2,10.0.0.7,10.0.0.9,4,5,1.5,1000,2,,302,172.16.3.9,7,9,true
            d1,10.0.0.1,10.0.0.9,30,30,9,100,0,,401,172.16.4.9,1,9,true
            """;
    private static final List<Hop> A = labels(101, 102, 103);
    private static final List<Hop> B = labels(201, 202);
    private static final List<Hop> C = labels(301, 302);
    private static final List<Hop> D = labels(401);
    private static final InetAddress SOURCE = Addresses.parse("10.0.0.1");
    private static final InetAddress TARGET = Addresses.parse("10.0.0.9");
    private static final float MBIT = 125_000;
    private static final Duration SOON = Duration.ofSeconds(20);
    private static final String LIVE = "/api/v1/live/core";
    private static final String GOLD = LIVE + "/circuits/gold@127.0.0.7?wait=true";

    @TempDir
    static Path folder;

    private static Server server;
    private static Client client;
    private static String network;
    private TestRouter router;

    @BeforeAll
    static void start() {
        server = TestRouter.startPce(folder, "core", Map.of("idpc.pcep.state-timeout", "2s"));
        client = new Client(server.url());
        network =
                client.post("/api/v1/networks?name=core&weight=weight", NETWORK).text("/id");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void connect() {
        assertThat(client.put(LIVE, "{'network': '" + network + "', 'capacity': 'capacity'}")
                        .status())
                .isEqualTo(201);
        router = TestRouter.connect(server.pcepAddress(), "127.0.0.7");
    }

    @AfterEach
    void removeTheNetwork() {
        client.delete(LIVE);
        router.close();
    }

    private static List<Hop> labels(int... labels) {
        return Arrays.stream(labels).<Hop>mapToObj(Hop.Label::new).toList();
    }

    private static Hop address(String text) {
        return new Hop.Address(Addresses.parse(text), 32, false);
    }

    private static Constraints.Metric bound(int type, float most) {
        return new Constraints.Metric(type, most, true, false, true);
    }

    private static Constraints with(float bandwidth, Constraints.Metric... metrics) {
        return new Constraints(null, bandwidth, List.of(metrics), null, List.of(), List.of());
    }

    private static Constraints aiming(int function) {
        return new Constraints(null, 0, List.of(), new Constraints.Objective(function, true), List.of(), List.of());
    }

    private static Constraints affinities(int excludeAny, int includeAny, int includeAll) {
        return new Constraints(
                new Constraints.Affinities(excludeAny, includeAny, includeAll, 7, 7, false, true),
                0,
                List.of(),
                null,
                List.of(),
                List.of());
    }

    private static Constraints including(Hop hop) {
        return new Constraints(null, 0, List.of(), null, List.of(hop), List.of());
    }

    private static Constraints excluding(Hop hop, Constraints.Scope scope, boolean isWish) {
        return new Constraints(
                null, 0, List.of(), null, List.of(), List.of(new Constraints.Exclusion(hop, scope, isWish)));
    }

    private Reply ask(Constraints asked) {
        return router.request(new Request(1, 0, Setup.SEGMENT_ROUTING, SOURCE, TARGET, 0, asked));
    }

    private List<Hop> route(Constraints asked) {
        return ((Reply.Found) ask(asked)).route();
    }

    private static Report report(long srpId, boolean isDelegated, List<Hop> route, Constraints asked) {
        return new Report(
                srpId,
                1,
                "gold",
                Setup.SEGMENT_ROUTING,
                isDelegated,
                false,
                SOURCE,
                TARGET,
                route,
                List.of(),
                asked,
                null,
                0);
    }

    private void delegate(List<Hop> route, Constraints asked) {
        router.report(report(0, true, route, asked));
        router.synchronised();
        awaitCircuit("/router/delegated", "true");
    }

    private static void awaitCircuit(String pointer, String value) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(SOON)
                .untilAsserted(() -> assertThat(client.get(GOLD).text(pointer)).isEqualTo(value));
    }

    private static void change(String change) {
        assertThat(client.post(LIVE + "/changes?wait=true", "{'changes': [" + change + "]}")
                        .status())
                .isEqualTo(200);
    }

    private Update expect(List<Hop> route, Constraints asked) {
        Update update = router.nextUpdate(SOON);
        assertThat(update.route()).isEqualTo(route);
        router.report(report(update.srpId(), true, route, asked));
        return update;
    }

    @Test
    void eachConstraintOfARequestIsKept() {
        assertThat(route(Constraints.NONE)).isEqualTo(A);
        assertThat(route(with(200 * MBIT))).isEqualTo(C);
        assertThat(route(with(0, bound(Constraints.Metric.DELAY, 8000)))).isEqualTo(B);
        assertThat(route(with(0, bound(Constraints.Metric.DELAY, 7999)))).isEqualTo(C);
        assertThat(route(with(0, bound(Constraints.Metric.DOMAINS, 2)))).isEqualTo(D);
        assertThat(route(with(0, bound(Constraints.Metric.SID_DEPTH, 2)))).isEqualTo(B);
        assertThat(route(aiming(Constraints.Objective.FEWEST_TRANSIT_DOMAINS))).isEqualTo(D);
        assertThat(List.of(route(affinities(5, 0, 0)), route(affinities(0, 6, 0)), route(affinities(0, 0, 6))))
                .containsExactly(C, B, B);
        assertThat(List.of(route(including(address("10.0.0.7"))), route(including(new Hop.AutonomousSystem(6)))))
                .containsExactly(C, B);
        for (Constraints avoidsA : List.of(
                excluding(address("10.0.0.5"), Constraints.Scope.NODE, false),
                excluding(address("172.16.1.5"), Constraints.Scope.INTERFACE, false),
                excluding(address("172.16.1.4"), Constraints.Scope.RISKS, false),
                excluding(new Hop.Risk(7), Constraints.Scope.RISKS, false),
                excluding(new Hop.AutonomousSystem(4), Constraints.Scope.NODE, true))) {
            assertThat(route(avoidsA)).as("%s", avoidsA).isEqualTo(B);
        }
        assertThat(route(excluding(
                        new Hop.Address(Addresses.parse("172.16.0.0"), 23, false), Constraints.Scope.INTERFACE, false)))
                .isEqualTo(B);
        assertThat(route(excluding(address("10.0.0.9"), Constraints.Scope.NODE, true)))
                .isEqualTo(A);
        Reply.Found fastest =
                (Reply.Found) ask(with(0, new Constraints.Metric(Constraints.Metric.DELAY, 0, false, true, true)));
        assertThat(fastest.route()).isEqualTo(C);
        assertThat(fastest.attributes().metrics())
                .map(Constraints.Metric::value)
                .containsExactly(2500f);
        assertThat(((Reply.Found) router.request(new Request(
                                2,
                                0,
                                Setup.RSVP_TE,
                                SOURCE,
                                TARGET,
                                0,
                                with(0, new Constraints.Metric(Constraints.Metric.TE, 0, false, false, true)))))
                        .route())
                .containsExactly(address("172.16.2.6"), address("172.16.2.9"));
    }

    @Test
    void netphonysClientGetsIpRoutes() throws Exception {
        try (NetphonyClient netphony = new NetphonyClient(server.pcepAddress())) {
            Response found = netphony.ask(41, SOURCE, TARGET, 200 * MBIT);
            assertThat(found.getRequestParameters().getRequestID()).isEqualTo(41);
            assertThat(found.getPath(0).geteRO().getEROSubobjectList())
                    .map(hop -> ((IPv4prefixEROSubobject) hop).getIpv4address().getHostAddress())
                    .containsExactly("172.16.3.7", "172.16.3.9");
            assertThat(netphony.ask(42, SOURCE, TARGET, 2000 * MBIT).getNoPath())
                    .isNotNull();
        }
    }

    @Test
    void aRequestWithoutAPathIsToldWhy() {
        assertThat(((Reply.NoPath) ask(with(2000 * MBIT))).unmet().bandwidth()).isEqualTo(2000 * MBIT);
        Reply.NoPath tooSlow =
                (Reply.NoPath) ask(with(MBIT, bound(Constraints.Metric.DELAY, 10), bound(Constraints.Metric.HOPS, 9)));
        assertThat(tooSlow.unmet().metrics()).map(Constraints.Metric::type).containsExactly(Constraints.Metric.DELAY);
        assertThat(tooSlow.unmet().bandwidth()).isZero();
        assertThat(((Reply.NoPath) router.request(new Request(
                                3, 0, Setup.RSVP_TE, SOURCE, Addresses.parse("10.9.9.9"), 0, Constraints.NONE)))
                        .causes())
                .containsExactly(Reply.Cause.UNKNOWN_DESTINATION);
        assertThat(ask(aiming(3))).isEqualTo(new Reply.Refused(Fault.UNSUPPORTED_PARAMETER));
        assertThat(ask(with(0, bound(14, 1)))).isEqualTo(new Reply.Refused(Fault.UNSUPPORTED_PERFORMANCE_CONSTRAINT));
        assertThat(route(with(0, new Constraints.Metric(14, 1, true, false, false))))
                .isEqualTo(A);
    }

    @Test
    void aDelegatedPathFollowsChangesAndIsFlaggedIfItsRouterDiffers() {
        Constraints asked = with(60 * MBIT);
        delegate(A, asked);
        assertThat(client.get(GOLD).text("/bandwidth")).isEqualTo("60 Mbit/s");
        assertThat(route(asked)).as("its bandwidth is booked").isEqualTo(B);
        change("{'link': 'a2', 'up': false}");
        assertThat(expect(B, asked).constraints().bandwidth()).isEqualTo(60 * MBIT);
        change("{'link': 'b2', 'set': {'adj_sid': 222}}");
        expect(labels(201, 222), asked);
        change("{'node': '10.0.0.9', 'up': false}");
        expect(List.of(), asked);
        change("{'node': '10.0.0.9', 'up': true}, {'link': 'a2', 'up': true}");
        Update update = router.nextUpdate(SOON);
        router.report(report(update.srpId(), true, A.subList(0, 2), asked));
        awaitCircuit("/router/mismatch", "its router reports 101 102, but was sent 101 102 103");
        router.report(report(update.srpId(), true, A, asked));
        awaitCircuit("/router/mismatch", "");
        router.report(report(0, true, A, with(500 * MBIT)));
        expect(C, with(500 * MBIT));
        assertThat(client.put(GOLD, "{'source': '10.0.0.1', 'target': '10.0.0.9'}")
                        .text("/detail"))
                .contains("only that router");
        router.report(new Report(
                0,
                1,
                null,
                Setup.SEGMENT_ROUTING,
                true,
                true,
                SOURCE,
                TARGET,
                List.of(),
                List.of(),
                Constraints.NONE,
                null,
                0));
        awaitCircuit("/status", "404");
    }

    @Test
    void aPathThatIsOnlyReportedIsBookedAndNeverMoved() {
        client.put(LIVE + "/circuits/own?wait=true", "{'source': '10.0.0.1', 'target': '10.0.0.9', 'bandwidth': 60}");
        router.report(report(0, false, A, with(60 * MBIT)));
        router.synchronised();
        awaitCircuit("/result/path/1", "10.0.0.4");
        assertThat(client.get(LIVE + "/circuits/own?wait=true").text("/result/path/1"))
                .isEqualTo("10.0.0.6");
        change("{'link': 'a2', 'up': false}");
        assertThat(client.get(GOLD).text("/error")).contains("router's route", "link 5");
        router.report(report(0, false, labels(901, 902, 903), with(60 * MBIT)));
        await().atMost(SOON).until(() -> client.get(GOLD).text("/error").contains("re-enters domain 1"));
        assertThat(client.get(LIVE + "/loads").json().findValuesAsText("link")).contains("x1", "x2", "x3");
        assertThat(router.nextUpdate(Duration.ZERO)).isNull();
    }

    @Test
    void aRouteTooDeepForTheRouterGivesWayAndNothingIsClaimed() {
        router.close();
        router = TestRouter.connect(server.pcepAddress(), "127.0.0.7", true, true, 2);
        delegate(List.of(), Constraints.NONE);
        expect(B, Constraints.NONE);
        assertThat(client.get(GOLD).text("/result/status")).isEqualTo("feasible");
        change("{'link': 'a2', 'up': false}");
        awaitCircuit("/result/status", "optimal");
        change("{'link': 'a2', 'up': true}");
        awaitCircuit("/router/narrowed", "true");
        assertThat(router.nextUpdate(Duration.ofMillis(100))).isNull();
    }

    @Test
    void aNodeLabelFitsARouteWithMoreHopsThanTheDepth() {
        String links = """
                source,target,weight,adj_sid,source_domain,target_domain,source_node_sid,target_node_sid,capacity (Mbps),directed
                10.0.0.1,10.0.0.2,1,101,1,2,,,100,true
                10.0.0.2,10.0.0.3,1,102,2,3,,,100,true
                10.0.0.3,10.0.0.4,1,103,3,4,,,100,true
                10.0.0.4,10.0.0.9,1,104,4,9,,16009,100,true
                10.0.0.1,10.0.0.6,2,201,1,9,,,100,true
                10.0.0.6,10.0.0.7,2,202,9,9,,,100,true
                10.0.0.7,10.0.0.9,2,203,9,9,,16009,100,true
                """;
        String deep =
                client.post("/api/v1/networks?name=deep&weight=weight", links).text("/id");
        assertThat(client.put(LIVE, "{'network': '" + deep + "', 'capacity': 'capacity'}")
                        .status())
                .isEqualTo(200);

        assertThat(route(with(0, bound(Constraints.Metric.SID_DEPTH, 4)))).isEqualTo(labels(101, 102, 103, 104));
        assertThat(route(with(0, bound(Constraints.Metric.SID_DEPTH, 2)))).isEqualTo(labels(201, 16009));
        assertThat(((Reply.NoPath) ask(with(0, bound(Constraints.Metric.SID_DEPTH, 1))))
                        .unmet()
                        .metrics())
                .map(Constraints.Metric::type)
                .containsExactly(Constraints.Metric.SID_DEPTH);
    }

    @Test
    void aPathThatAsksForWhatIsNotSupportedIsGivenBack() {
        router.report(report(0, true, B, with(0, bound(14, 1))));
        router.synchronised();
        assertThat(router.nextError(SOON)).isEqualTo(Fault.UNSUPPORTED_PERFORMANCE_CONSTRAINT);
        assertThat(router.nextUpdate(SOON).keepsDelegation()).isFalse();
        awaitCircuit("/result/path/1", "10.0.0.6");
    }

    @Test
    void aPathIsGivenBackOnceAndThenFollowsItsRouter() {
        delegate(List.of(), Constraints.NONE);
        expect(A, Constraints.NONE);
        Constraints unsupported = with(0, bound(14, 1));
        router.report(report(0, true, A, unsupported));
        Update givenBack = router.nextUpdate(SOON);
        assertThat(givenBack.keepsDelegation()).isFalse();
        router.report(report(givenBack.srpId(), true, A, unsupported));
        router.report(report(0, true, B, unsupported));
        awaitCircuit("/result/path/1", "10.0.0.6");
        assertThat(client.get(GOLD).text("/router/delegated")).isEqualTo("false");
        assertThat(router.nextUpdate(Duration.ofMillis(100))).isNull();
        router.report(report(0, true, B, Constraints.NONE));
        expect(A, Constraints.NONE);
    }

    @Test
    void theObjectiveOfARequestOutlivesARestartOfEitherSideAndTheCircuitOutlivesItsSessionForAWhile() {
        assertThat(route(aiming(Constraints.Objective.FEWEST_TRANSIT_DOMAINS))).isEqualTo(D);
        delegate(D, Constraints.NONE);
        assertThat(client.get(GOLD).text("/task/minimize")).isEqualTo("domains");
        stop();
        start();
        awaitCircuit("/router/delegated", "false");
        change("{'link': 'd1', 'set': {'adj_sid': 411}}");
        router = TestRouter.connect(server.pcepAddress(), "127.0.0.7");
        delegate(D, Constraints.NONE);
        expect(labels(411), Constraints.NONE);
        router.close();
        awaitCircuit("/router/delegated", "false");
        awaitCircuit("/status", "404");
    }

    @Test
    void aSynchronisationRemovesThePathsThatItLeavesOut() {
        delegate(A, Constraints.NONE);
        router.close();
        router = TestRouter.connect(server.pcepAddress(), "127.0.0.7");
        router.synchronised();
        awaitCircuit("/status", "404");
    }
}
