package idpc.internal.pcep.wire;

import static idpc.internal.pcep.wire.Hex.hop;
import static idpc.internal.pcep.wire.Hex.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.internal.config.Hosts;
import idpc.internal.pcep.wire.Constraints.Affinities;
import idpc.internal.pcep.wire.Constraints.Exclusion;
import idpc.internal.pcep.wire.Constraints.Metric;
import idpc.internal.pcep.wire.Constraints.Objective;
import idpc.internal.pcep.wire.Constraints.Scope;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
    private static final String RP = "0212 00000000 00000001;";
    private static final String ENDS = "0412 c0000201 c0000202;";
    private static final String LSP = "2010 00005009 00120010 c0000201 00070001 c0000201 c0000202;";
    private static final String V6_1 = "20010db8000000000000000000000001";
    private static final String V6_2 = "20010db8000000000000000000000002";
    private static final InetAddress ONE = Hosts.resolve("192.0.2.1");
    private static final InetAddress TWO = Hosts.resolve("192.0.2.2");

    private static final byte[] OPEN =
            message(1, "0110 201e7807 00100004 00000005 00220010 00000002 00010000 001a0004 0000000a");
    private static final byte[] REQUEST = message(
            3,
            "0212 00000093 fffffffe 000f0004 00000002 001c0004 00000001; 0422" + V6_1 + V6_2 + "; 2010 00009000;"
                    + "0912 00000001 00000002 00000004 03020100; 0512 49742400; 0612 0000010c 46c35000;"
                    + "0610 00000202 00000000; 0612 0000010c 3f800000; 1512 000c0000; 6310 00000000;"
                    + "0a12 8108c0000205 2000 2004fde8 05080000 00010000 21040000;"
                    + "1112 00000000 01080a000000 1800 8214" + V6_1 + "8001 2208 00000011 0002 0108c0000207 2009");
    private static final byte[] REPORTS = message(
            10,
            LSP + "0710 0108c0000202 2000; 0510 40000000; 0610 00000201 41200000;"
                    + "0810 0108c0000202 2001 03080101 00000010; 0510 3f800000; 0610 00000002 00000000;"
                    + "2110 00000000 00000009 001c0004 00000001; 2010 00006004 00110003 61626300 ffe10006 00000045 70000000"
                    + "00130034" + V6_1 + "00000000" + V6_1 + V6_2 + "; 2812 00000000;"
                    + "0710 240c1001 03e82000 c0000202 24081004 c0000202; 0520 40000000;"
                    + "2012 00000000 00120010 00000000 00000000 00000000 00000000; 0712");
    private static final byte[] ERRORS = message(
            6, "2110 00000000 00000004; 2110 00000000 00000005; 0d10 00001801; 0d10 00001301; 2110 00000000 00000006");
    private static final byte[] CANCEL =
            message(5, "0210 00000000 00000003; 0c10 00000201; 0210 00000000 00000004; 0c10 00000101");
    private static final byte[] SVEC =
            message(3, "0b12 00000001 00000001 00000003;" + RP + ENDS + "0212 00000000 00000002;" + ENDS);

    private final Decoder decoder = new Decoder();

    @Test
    void readsTheMessagesOfASession() {
        assertThat(decoder.decode(OPEN)).containsExactly(new Open(30, 120, 7, true, true, 10));
        assertThat(decoder.decode(message(1, "0110 20007800")))
                .containsExactly(new Open(0, 0, 0, false, false, Open.NO_LIMIT));
        assertThat(decoder.decode(message(1, "0110 201e7800 00100004 00000000 001a0004 00000005")))
                .containsExactly(new Open(30, 120, 0, true, false, 5));
        assertThat(decoder.decode(Hex.bytes("20020004"))).containsExactly(new Incoming.Keepalive());
        assertThat(decoder.decode(Hex.bytes("2007000c 0f100008 00000002"))).containsExactly(new Incoming.Closed(2));
        assertThat(decoder.decode(Hex.bytes("200c0004"))).containsExactly(new Incoming.Unrecognised());
        assertThat(decoder.decode(ERRORS))
                .containsExactly(
                        new Incoming.Complaint(new Fault(24, 1), List.of(4L, 5L), null),
                        new Incoming.Complaint(new Fault(19, 1), List.of(6L), null));
        assertThat(decoder.decode(CANCEL)).containsExactly(new Incoming.Cancelled(List.of(4L)));
        assertThat(decoder.decode(message(5, "0c10 00000101;" + RP)))
                .containsExactly(new Incoming.Cancelled(List.of(1L)));
    }

    @Test
    void readsEveryObjectOfARequest() {
        Constraints constraints = new Constraints(
                new Affinities(1, 2, 4, 3, 2, true, true),
                1e6f,
                List.of(new Metric(12, 25_000, true, false, true), new Metric(2, 0, false, true, false)),
                new Objective(12, true),
                List.of(
                        hop("192.0.2.5", 32, true),
                        new Hop.AutonomousSystem(65_000),
                        new Hop.AutonomousSystem(65_536),
                        new Hop.Unknown(33)),
                List.of(
                        new Exclusion(hop("10.0.0.0", 24, false), Scope.INTERFACE, false),
                        new Exclusion(hop("2001:db8::1", 128, false), Scope.NODE, true),
                        new Exclusion(new Hop.Risk(17), Scope.RISKS, false),
                        new Exclusion(new Hop.Unknown(1), Scope.NODE, false)));
        assertThat(decoder.decode(REQUEST))
                .containsExactly(new Incoming.Asked(new Request(
                        0xfffffffeL,
                        0x93,
                        Setup.SEGMENT_ROUTING,
                        Hosts.resolve("2001:db8::1"),
                        Hosts.resolve("2001:db8::2"),
                        9,
                        constraints)));
    }

    @Test
    void whatIsNotUnderstoodInAnOptionalRouteObjectDoesNotBind() {
        Constraints wish = new Constraints(
                null, 0, List.of(), null, List.of(), List.of(new Exclusion(new Hop.Unknown(6), Scope.NODE, true)));
        assertThat(decoder.decode(message(3, RP + ENDS + "0a10 06080000 00000001; 1110 00000000 06080000 00000001")))
                .containsExactly(new Incoming.Asked(new Request(1, 0, Setup.RSVP_TE, ONE, TWO, 0, wish)));
    }

    @Test
    void readsSeveralReports() {
        List<Hop> route = List.of(hop("192.0.2.2", 32, false));
        assertThat(decoder.decode(REPORTS))
                .containsExactly(
                        new Incoming.Reported(new Report(
                                0,
                                5,
                                null,
                                Setup.RSVP_TE,
                                true,
                                false,
                                ONE,
                                TWO,
                                route,
                                route,
                                new Constraints(
                                        null,
                                        1,
                                        List.of(new Metric(2, 0, false, false, false)),
                                        null,
                                        List.of(),
                                        List.of()),
                                null,
                                7)),
                        new Incoming.Reported(new Report(
                                9,
                                6,
                                "abc",
                                Setup.SEGMENT_ROUTING,
                                false,
                                true,
                                Hosts.resolve("2001:db8::1"),
                                Hosts.resolve("2001:db8::2"),
                                List.of(new Hop.Label(16_002), new Hop.Unknown(36)),
                                List.of(),
                                new Constraints(null, 2, List.of(), null, List.of(), List.of()),
                                Fault.UNSUPPORTED_CLASS,
                                0)),
                        new Incoming.Synchronised());
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0110 401e7800, 1/1 ends",
        "1, 0110 201e7800 00220004 00000000, 10/11 ends",
        "1, 0110 201e7800 00220005 00000001 01000000, 10/12 ends",
        "1, 0110 201e7800 00220010 00000001 01000000 001a0004 00000000, 10/21 ends",
        "1, 0110 201e7800 00220010 00000001 01000000 001a0004 00000100, Open",
        "1, 0110 201e7800 00220005 00000001 03000000, 21/2 ends",
        "3, '', 6/1",
        "3, ENDS RP ENDS, 6/1 Asked",
        "3, RP RP ENDS, 6/3 Asked",
        "3, 0210 00000000 00000001; ENDS, 10/1",
        "3, RP 0410 c0000201 c0000202, 10/1",
        "3, 0212 00000000 00000000; ENDS, 8/0",
        "3, 0222 00000000 00000001; ENDS, 3/2",
        "3, RP 0432 00000001 c0000201 c0000202, 4/2",
        "3, RP ENDS 6312; RP ENDS 6310, 3/1 Asked",
        "3, RP ENDS 0622; RP ENDS 0620, 3/2 Asked",
        "3, RP ENDS 0e12 00000002 00000000; RP ENDS 0e10 00000002 00000000, 4/1 Asked",
        "3, RP ENDS 2812 00000000 00010001 c0000201, 4/1",
        "3, 1312 00000000 00000001; RP ENDS RP ENDS, 4/1 4/1",
        "3, 0b10 00000001 00000001; RP ENDS, Asked",
        "3, 0b10 00000001 00000001; 1512 00040000; RP ENDS, 4/1",
        "3, RP ENDS 0512 7fc00000; RP ENDS 0512 bf800000; RP ENDS 0612 00000101 7fc00000, 10/11 10/11 10/11",
        "3, RP ENDS 0a12; 0a12, 4/4",
        "3, RP ENDS 1512 000c0000 00040002 00020000, 4/4",
        "3, 0212 00000000 00000001 000f0004 00000001; ENDS, 4/4",
        "3, 0212 00000008 00000001; ENDS 0512 3f800000, 6/2",
        "3, 0212 00000008 00000001; ENDS 0512 3f800000; 0812, Asked",
        "3, 0212 00000008 00000001; ENDS, Asked",
        "3, 0212 00000000 00000001 001c0004 00000003; ENDS, 21/1 ends",
        "10, '', 6/8",
        "10, 2110 00000000 00000001; 0710; LSP 0710, 6/8 Reported",
        "10, LSP LSP 0710, 6/9 Reported",
        "10, 2010 00005001; 0710, 6/11 ends",
        "10, 2010 00000002; 0710, 20/1",
        "10, 2110 00000000 00000000 001c0004 00000003; LSP 0710, 21/1 ends",
        "10, LSP 0710; 0810 2404000c, 10/7",
        "10, LSP 0710; 0810 24080009 03e82000 0108c0000202 2000, 10/10",
        "10, LSP 0710; 0810 24080009 03e82000 24080008 00000002, 10/20",
    })
    void givesThePrescribedError(int type, String objects, String expected) {
        assertThat(summary(message(
                        type, objects.replace("ENDS", ENDS).replace("RP", RP).replace("LSP", LSP))))
                .isEqualTo(expected);
    }

    @Test
    void aMandatorySvecRefusesItsRequestsInLaterMessagesToo() {
        assertThat(summary(SVEC)).isEqualTo("4/1 Asked");
        byte[] third = message(3, "0212 00000000 00000003;" + ENDS);
        assertThat(List.of(summary(third), summary(third))).containsExactly("4/1", "Asked");
    }

    @Test
    void anErrorNamesItsRequestOrReport() {
        assertThat(((Incoming.Invalid) decoder.decode(message(3, RP)).get(0)).answer())
                .isEqualTo(message(6, "0210 00000000 00000001; 0d10 00000603"));
        assertThat(((Incoming.Invalid) decoder.decode(message(10, "2110 00000000 00000009;" + LSP))
                                .get(0))
                        .answer())
                .isEqualTo(message(6, "2110 00000000 00000009; 0d10 00000609; 2010 00005000"));
    }

    @ParameterizedTest
    @CsvSource({
        "40020004",
        "20020000",
        "20010004",
        "20060004",
        "20050004",
        "20030006 0212",
        "20030008 02120000",
        "20030008 02120008",
        "2003000c 02120008 00000000",
        "20010010 0110000c 201e7800 00100004",
        "200a0014 20100008 00005004 07100008 01000000"
    })
    void refusesMalformedBytes(String hex) {
        assertThatThrownBy(() -> decoder.decode(Hex.bytes(hex))).isInstanceOf(MalformedMessage.class);
    }

    @Test
    void readsARecordedSessionOfFrr() throws IOException {
        List<Incoming> all = Files.readAllLines(Fixtures.data("router").resolve("frr-session.hex")).stream()
                .filter(line -> line.startsWith("I "))
                .flatMap(line -> decoder.decode(Hex.bytes(line.substring("I 000000".length()))).stream())
                .toList();
        assertThat(all)
                .startsWith(
                        new Open(30, 120, 2, true, true, 16), new Incoming.Keepalive(), new Incoming.Synchronised());
        Request request = ((Incoming.Asked) all.get(3)).request();
        assertThat(request.wantsObjective()).isTrue();
        assertThat(request.constraints().metrics()).extracting(Metric::type).containsExactly(20, 12, 3, 2);
        List<Report> reports = all.stream()
                .skip(4)
                .map(incoming -> ((Incoming.Reported) incoming).report())
                .toList();
        assertThat(reports).hasSize(7).allMatch(report -> report.unsupported() == null && report.isDelegated());
        assertThat(reports.get(0).name()).isEqualTo("gold-dyn");
        assertThat(reports.get(0).target()).isEqualTo(request.target());
        assertThat(reports.get(0).route())
                .containsExactly(new Hop.Label(16_002), new Hop.Label(24_005), new Hop.Label(16_009));
        assertThat(reports.get(6).isRemoved()).isTrue();
    }

    @Test
    @Timeout(60)
    void damagedMessagesGiveAResultOrAnError() {
        List<byte[]> seeds = List.of(OPEN, REQUEST, REPORTS, ERRORS, CANCEL, SVEC);
        Random random = new Random(5440);
        Set<Class<?>> outcomes = new HashSet<>();
        for (int round = 0; round < 30_000; round++) {
            byte[] seed = seeds.get(random.nextInt(seeds.size()));
            byte[] bytes =
                    Arrays.copyOf(seed, random.nextInt(4) == 0 ? 4 + random.nextInt(seed.length + 8) : seed.length);
            for (int change = random.nextInt(4); change >= 0; change--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 40 : 256);
            }
            ByteBuffer.wrap(bytes).putChar(2, (char) bytes.length);
            try {
                for (Incoming incoming : decoder.decode(bytes)) {
                    outcomes.add(incoming.getClass());
                    if (incoming instanceof Incoming.Invalid invalid) {
                        assertThat(RouterCodec.answer(invalid.answer()).reply())
                                .isEqualTo(new Reply.Refused(invalid.fault()));
                    } else if (incoming instanceof Incoming.Asked asked) {
                        Reply echo = new Reply.NoPath(Set.of(), asked.request().constraints());
                        assertThat(RouterCodec.answer(Encoder.reply(asked.request(), echo))
                                        .id())
                                .isEqualTo(asked.request().id());
                    }
                }
            } catch (MalformedMessage e) {
                outcomes.add(MalformedMessage.class);
            }
        }
        assertThat(outcomes)
                .contains(
                        MalformedMessage.class,
                        Open.class,
                        Incoming.Invalid.class,
                        Incoming.Asked.class,
                        Incoming.Reported.class,
                        Incoming.Complaint.class);
    }

    private String summary(byte[] message) {
        return decoder.decode(message).stream()
                .map(incoming -> incoming instanceof Incoming.Invalid invalid
                        ? invalid.fault().code() + (invalid.endsSession() ? " ends" : "")
                        : incoming.getClass().getSimpleName())
                .collect(Collectors.joining(" "));
    }
}
