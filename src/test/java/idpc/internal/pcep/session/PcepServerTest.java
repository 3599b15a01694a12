package idpc.internal.pcep.session;

import static idpc.internal.pcep.session.PcepSettingsTest.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import idpc.internal.config.Configuration;
import idpc.internal.config.Hosts;
import idpc.internal.message.InputException;
import idpc.internal.pcep.TestRouter;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Constraints.Metric;
import idpc.internal.pcep.wire.Encoder;
import idpc.internal.pcep.wire.Fault;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.MessageType;
import idpc.internal.pcep.wire.Open;
import idpc.internal.pcep.wire.Reply;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Request;
import idpc.internal.pcep.wire.RouterCodec;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.pcep.wire.Update;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcepServerTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final InetAddress END = Hosts.resolve("192.0.2.1");
    private static final Open SILENT = new Open(0, 0, 0, true, true, 16);
    private static ActorSystem<Void> system;

    private final FakePce pce = new FakePce();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final List<AutoCloseable> clients = new ArrayList<>();
    private PcepServer server;

    @BeforeAll
    static void startActors() {
        system = ActorSystem.create(Behaviors.empty(), "pcep", Configuration.load(Map.of()));
    }

    @AfterAll
    static void stopActors() {
        system.terminate();
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable client : clients) {
            client.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void carriesRequestsReportsAndUpdates() throws Exception {
        start("");
        TestRouter router = router("127.0.0.7");
        Peer peer = peer();
        assertThat(List.of(peer.address().getHostAddress(), peer.isStateful(), peer.takesUpdates(), peer.mostLabels()))
                .isEqualTo(List.of("127.0.0.7", true, true, 16));
        assertThat(router.request(request(1))).isEqualTo(FakePce.FOUND);
        router.report(report());
        router.synchronised();
        peer.send(update(5, 2));
        assertThat(router.nextUpdate(PATIENCE)).isEqualTo(update(5, 2));
        router.refuse(update(5, 2), new Fault(24, 1));
        until(() -> pce.calls.size() == 4);
        peer.refuse(report(), Fault.UNSUPPORTED_PARAMETER);
        assertThat(router.nextError(PATIENCE)).isEqualTo(Fault.UNSUPPORTED_PARAMETER);
        assertThat(meters.get("idpc.pcep.sessions").gauge().value()).isOne();

        server.close();
        assertThat(router.awaitClose(PATIENCE)).isOne();
        assertThat(pce.calls)
                .containsExactly("up", report(), "synchronised", Map.entry(5L, new Fault(24, 1)), "closed");
        assertThat(meters.get("idpc.pcep.sessions").gauge().value()).isZero();
        assertThat(List.of(messages("report", "in"), messages("update", "out"))).containsExactly(2.0, 1.0);
        assertThat(meters.counter("idpc.pcep.errors", "type", "24", "direction", "in")
                        .count())
                .isOne();
        assertThat(meters.counter("idpc.pcep.errors", "type", "4", "direction", "out")
                        .count())
                .isOne();
    }

    @Test
    void answersAsStagesCompleteAndLeavesOutWhatWasCancelled() {
        start("");
        Map<Long, CompletableFuture<Reply>> stages = holdAnswers();
        TestRouter router = router("127.0.0.1");
        List<CompletableFuture<Reply>> replies = LongStream.rangeClosed(1, 3)
                .mapToObj(id -> router.ask(request(id)))
                .toList();
        router.send(HexFormat.of().parseHex("20050018" + "0210000c0000000000000002" + "0c10000800000101"));
        until(() -> messages("notification", "in") == 1);
        stages.get(2L).complete(FakePce.FOUND);
        stages.get(3L).completeExceptionally(new IllegalStateException("a failure that the test makes"));
        assertThat(replies.get(2))
                .succeedsWithin(PATIENCE)
                .isEqualTo(new Reply.NoPath(Set.of(Reply.Cause.PCE_UNAVAILABLE), Constraints.NONE));
        assertThat(replies.subList(0, 2)).noneMatch(CompletableFuture::isDone);
    }

    @Test
    void aSessionThatIsNotReadKeepsAliveWhileASilentOneDies() throws IOException {
        start("keepalive = 1s");
        Map<Long, CompletableFuture<Reply>> stages = holdAnswers();
        Open impatient = new Open(1, 1, 0, true, true, 16);
        TestRouter busy = TestRouter.connect(server.address(), "127.0.0.2", impatient);
        clients.add(busy);
        List<CompletableFuture<Reply>> replies = LongStream.rangeClosed(1, 100)
                .mapToObj(id -> busy.ask(request(id)))
                .toList();
        until(() -> stages.size() >= 64);

        Socket silent = socket("127.0.0.3", RouterCodec.open(impatient), Encoder.keepalive());
        List<String> heard = rest(silent);
        assertThat(heard).startsWith("OPEN", "KEEPALIVE").endsWith("CLOSE 2");
        until(() -> messages("keepalive", "out") > Collections.frequency(heard, "KEEPALIVE") + 1);
        assertThat(stages).hasSize(64);
        pce.answers = request -> CompletableFuture.completedStage(FakePce.FOUND);
        stages.values().forEach(stage -> stage.complete(FakePce.FOUND));
        assertThat(replies).allSatisfy(reply -> assertThat(reply).succeedsWithin(PATIENCE));
    }

    @Test
    void anOpeningThatGoesWrongGetsItsError() throws IOException {
        start("open-wait = 400ms");
        Socket mute = socket("127.0.0.2");
        Socket halfWay = socket("127.0.0.3", RouterCodec.open(SILENT));
        assertThat(rest(socket("127.0.0.4", Encoder.keepalive()))).containsExactly("OPEN", "1/1");
        assertThat(rest(socket("127.0.0.5", new byte[] {'G', 'E', 'T', ' '}))).containsExactly("OPEN", "1/1");
        assertThat(rest(mute)).containsExactly("OPEN", "1/2");
        assertThat(rest(halfWay)).containsExactly("OPEN", "KEEPALIVE", "1/7");
        assertThat(pce.calls).isEmpty();
    }

    @Test
    void takesProposedTimersOnce() throws IOException {
        start("");
        byte[] proposal = HexFormat.of().parseHex("20060014" + "0d10000800000104" + "01100008200a2800");
        Socket socket = socket("127.0.0.1", RouterCodec.open(SILENT), proposal, proposal);
        DataInputStream in = new DataInputStream(socket.getInputStream());
        assertThat(Arrays.copyOfRange(TestRouter.read(in), 9, 11)).containsExactly(30, 120);
        assertThat(TestRouter.read(in)).isEqualTo(Encoder.keepalive());
        assertThat(Arrays.copyOfRange(TestRouter.read(in), 9, 11)).containsExactly(10, 40);
        assertThat(rest(socket)).containsExactly("1/6");
    }

    @ParameterizedTest
    @CsvSource({
        "200300080210000c, 1, CLOSE 3",
        "20030104, 1, CLOSE 3",
        "20630004, 5, 2/0;2/0;2/0;2/0;2/0;CLOSE 5",
        "200300100212000c0000000000000000, 5, 8/0;8/0;8/0;8/0;8/0;CLOSE 4",
        "20030018021200140000000000000001001c000400000003, 1, 21/1;CLOSE 1",
        "200a0010201000080000000007100004, 1, 19/5;CLOSE 1",
    })
    void endsASessionAsTheRfcsPrescribe(String message, int times, String answers) throws IOException {
        start("max-message-size = 256");
        Socket socket = socket(
                "127.0.0.1",
                RouterCodec.open(new Open(0, 0, 0, false, false, 0)),
                Encoder.keepalive(),
                HexFormat.of().parseHex(message.repeat(times)));
        assertThat(String.join(";", rest(socket))).isEqualTo("OPEN;KEEPALIVE;" + answers);
        assertThat(pce.calls).containsExactly("up", "closed");
    }

    @Test
    void holdsARouterToWhatItAnnounced() {
        start("");
        TestRouter router = TestRouter.connect(server.address(), "127.0.0.1", true, false, 4);
        clients.add(router);
        router.report(report());
        assertThat(router.nextError(PATIENCE)).isEqualTo(Fault.DELEGATION_NOT_ANNOUNCED);
        assertThat(router.request(withDepth(4))).isEqualTo(FakePce.FOUND);
        assertThat(router.request(withDepth(5))).isEqualTo(new Reply.Refused(Fault.DEPTH_EXCEEDS_SESSION));
        assertThat(pce.calls).containsExactly("up", report().undelegated());
    }

    @Test
    void aReportThatFailsEndsOnlyASynchronisation() {
        start("");
        pce.reportOutcome = CompletableFuture.failedStage(new IllegalStateException("a failure that the test makes"));
        TestRouter early = router("127.0.0.2");
        early.report(report());
        assertThat(early.awaitClose(PATIENCE)).isOne();
        assertThat(early.nextError(PATIENCE)).isEqualTo(Fault.REPORT_NOT_PROCESSED);
        TestRouter late = router("127.0.0.3");
        late.synchronised();
        late.report(report());
        assertThat(late.nextError(PATIENCE)).isEqualTo(Fault.REPORT_NOT_PROCESSED);
        assertThat(late.request(request(1))).isEqualTo(FakePce.FOUND);
    }

    @Test
    void sendsAnUpdateForEveryPathBeforeItCloses() throws Exception {
        start("");
        TestRouter router = router("127.0.0.1");
        Peer peer = peer();
        IntStream.rangeClosed(1, 20_000).forEach(id -> peer.send(update(id, 1)));
        for (int id = 1; id <= 20_000; id++) {
            assertThat(router.nextUpdate(PATIENCE).srpId()).isEqualTo(id);
        }
        peer.send(update(1, 1));
        peer.closeOverLimit("too many paths");
        assertThat(router.awaitClose(PATIENCE)).isOne();
        assertThat(router.nextUpdate(Duration.ZERO)).isNotNull();
        assertThat(router.isOverLimit()).isTrue();
    }

    @Test
    void aRouterThatDoesNotReadIsDroppedAndHoldsUpNoOther() throws Exception {
        start("max-paths = 1");
        socket("127.0.0.2", RouterCodec.open(SILENT), Encoder.keepalive());
        Peer stalled = peer();
        TestRouter working = router("127.0.0.3");
        Update large = update(1, 2000);
        for (int round = 1; round <= 100 && !pce.calls.contains("closed"); round++) {
            IntStream.range(0, 100).forEach(unused -> stalled.send(large));
            assertThat(working.request(request(round))).isEqualTo(FakePce.FOUND);
        }
        until(() -> pce.calls.contains("closed"));
        assertThat(working.request(request(1))).isEqualTo(FakePce.FOUND);
    }

    @Test
    void keepsTheFirstSessionOfARouterUntilItIsGone() throws IOException {
        start("");
        TestRouter first = router("127.0.0.2");
        assertThat(rest(socket("127.0.0.2", RouterCodec.open(SILENT)))).containsExactly("OPEN", "9/1");
        assertThat(first.request(request(1))).isEqualTo(FakePce.FOUND);

        // A session that is not read does not see its router hang up. Only the Keepalives of the probe show it.
        Map<Long, CompletableFuture<Reply>> stages = holdAnswers();
        LongStream.rangeClosed(1, 64).forEach(id -> first.send(RouterCodec.request(request(id))));
        until(() -> stages.size() == 64);
        IntStream.range(0, 100).forEach(unused -> first.send(Encoder.keepalive()));
        first.close();
        router("127.0.0.2");
        until(() -> pce.calls.size() == 3);
        assertThat(pce.calls).containsExactly("up", "closed", "up");
    }

    @Test
    void theRateLimitDropsNothing() {
        start("max-rate = 200");
        TestRouter router = router("127.0.0.1");
        assertThat(LongStream.rangeClosed(1, 250)
                        .mapToObj(id -> router.ask(request(id)))
                        .toList())
                .allSatisfy(reply -> assertThat(reply).succeedsWithin(PATIENCE));

        TokenBucket bucket = new TokenBucket(200, 200, 0);
        assertThat(LongStream.of(0, 100_000_000, 60_000_000_000L)
                        .map(now -> IntStream.range(0, 999)
                                .filter(unused -> bucket.take(now))
                                .count()))
                .containsExactly(200L, 20L, 200L);
    }

    @Test
    void refusesConnectionsBeforeAnyOpen() throws IOException {
        start("max-sessions = 2, allowed = \"127.0.0.4/31, 127.0.0.9, ::1\"");
        assertThat(rest(socket("127.0.0.6"))).isEmpty();
        pce.refusal = "there is no network";
        assertThat(rest(socket("127.0.0.5"))).isEmpty();
        pce.refusal = null;
        router("127.0.0.5");
        for (int i = 0; i < 8; i++) {
            assertThat(socket("127.0.0.9").getInputStream().read()).isEqualTo(0x20);
        }
        assertThat(rest(socket("127.0.0.9"))).isEmpty();
        assertThat(rest(socket("127.0.0.4"))).isEmpty();
        assertThat(meters.counter("idpc.pcep.refused").count()).isEqualTo(4);
    }

    @Test
    void namesAPortThatIsTaken() {
        PcepServer.check(settings("address = \"\""));
        start("");
        Config taken = settings("address = \"127.0.0.1:" + server.address().getPort() + "\"");
        assertThatThrownBy(() -> PcepServer.check(taken))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("cannot listen for PCEP on 127.0.0.1:");
    }

    private void start(String overrides) {
        server = PcepServer.start(settings(overrides), system, pce, meters);
    }

    private Peer peer() throws InterruptedException {
        return pce.peers.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private TestRouter router(String source) {
        TestRouter router = TestRouter.connect(server.address(), source);
        clients.add(router);
        return router;
    }

    private Socket socket(String source, byte[]... messages) throws IOException {
        Socket socket =
                new Socket(server.address().getAddress(), server.address().getPort(), Hosts.resolve(source), 0);
        clients.add(socket);
        socket.setSoTimeout((int) PATIENCE.toMillis());
        for (byte[] message : messages) {
            socket.getOutputStream().write(message);
        }
        return socket;
    }

    /** Names the messages that come until the server hangs up. */
    private static List<String> rest(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(
                new ByteArrayInputStream(socket.getInputStream().readAllBytes()));
        List<String> names = new ArrayList<>();
        while (in.available() > 0) {
            byte[] message = TestRouter.read(in);
            names.add(
                    switch (MessageType.of(message)) {
                        case ERROR ->
                            ((Reply.Refused) RouterCodec.answer(message).reply())
                                    .fault()
                                    .code();
                        case CLOSE -> "CLOSE " + message[11];
                        default -> MessageType.of(message).name();
                    });
        }
        return names;
    }

    private Map<Long, CompletableFuture<Reply>> holdAnswers() {
        Map<Long, CompletableFuture<Reply>> stages = new ConcurrentHashMap<>();
        pce.answers = request -> stages.computeIfAbsent(request.id(), unused -> new CompletableFuture<>());
        return stages;
    }

    private double messages(String type, String direction) {
        return meters.counter("idpc.pcep.messages", "type", type, "direction", direction)
                .count();
    }

    private static void until(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(5)).atMost(PATIENCE).until(condition);
    }

    private static Request request(long id) {
        return new Request(id, 0, Setup.SEGMENT_ROUTING, END, END, 0, Constraints.NONE);
    }

    private static Request withDepth(int depth) {
        Metric bound = new Metric(Metric.SID_DEPTH, depth, true, false, true);
        return new Request(
                1,
                0,
                Setup.SEGMENT_ROUTING,
                END,
                END,
                0,
                new Constraints(null, 0, List.of(bound), null, List.of(), List.of()));
    }

    private static Report report() {
        return new Report(
                0,
                3,
                "gold",
                Setup.SEGMENT_ROUTING,
                true,
                false,
                END,
                END,
                List.of(new Hop.Label(16)),
                List.of(),
                Constraints.NONE,
                null,
                0);
    }

    private static Update update(long srpId, int labels) {
        return new Update(
                srpId,
                3,
                Setup.SEGMENT_ROUTING,
                true,
                Collections.nCopies(labels, new Hop.Label(16)),
                Constraints.NONE);
    }
}
