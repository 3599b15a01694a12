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
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncoderTest {
    private static final InetAddress END = Hosts.resolve("192.0.2.1");
    private static final Request PLAIN = new Request(7, 0xa3, Setup.RSVP_TE, END, END, 0, Constraints.NONE);
    private static final Request SEGMENTS = new Request(8, 0x80, Setup.SEGMENT_ROUTING, END, END, 5, Constraints.NONE);
    private static final List<Hop> LABELS = List.of(new Hop.Label(16_002), new Hop.Label(1_048_575));
    private static final Constraints MEASURED = new Constraints(
            null, 0, List.of(new Metric(2, 30, false, true, false)), new Objective(1, false), List.of(), List.of());
    private static final Constraints UNMET = new Constraints(
            new Affinities(1, 2, 4, 3, 2, true, true),
            1e6f,
            List.of(new Metric(12, 25_000, true, false, true)),
            null,
            List.of(hop("192.0.2.5", 32, true), new Hop.AutonomousSystem(65_000)),
            List.of(
                    new Exclusion(hop("192.0.2.6", 32, false), Scope.NODE, true),
                    new Exclusion(new Hop.Risk(17), Scope.RISKS, false)));

    private record Sample(byte[] written, byte[] expected) {}

    private static final List<Sample> SAMPLES = List.of(
            new Sample(
                    Encoder.open(30, 120, 257),
                    message(
                            1,
                            "0110 201e7801 00100004 00000001 00220010 00000002 00010000 001a0004 00000100"
                                    + "00040004 0001000c 000d0004 00000000")),
            new Sample(Encoder.keepalive(), Hex.bytes("20020004")),
            new Sample(Encoder.close(CloseReason.DEAD_TIMER), Hex.bytes("2007000c 0f100008 00000002")),
            new Sample(Encoder.resourceLimitExceeded(), message(5, "0c10 00000401")),
            new Sample(Encoder.error(Fault.SECOND_SESSION), message(6, "0d10 00000901")),
            new Sample(
                    Encoder.reportError(9, Setup.SEGMENT_ROUTING, 5, Fault.REPORT_NOT_PROCESSED),
                    message(6, "2110 00000000 00000009 001c0004 00000001; 0d10 00001401; 2010 00005000")),
            new Sample(
                    Encoder.reply(PLAIN, new Reply.Refused(Fault.UNSUPPORTED_PARAMETER)),
                    message(6, "0210 000000a3 00000007; 0d10 00000404")),
            new Sample(
                    Encoder.reply(
                            PLAIN,
                            new Reply.Found(
                                    List.of(hop("192.0.2.2", 32, false), hop("2001:db8::1", 128, false)),
                                    Constraints.NONE)),
                    message(
                            4,
                            "0212 00000003 00000007; 0710 0108c0000202 2000 0214 20010db8000000000000000000000001 8000")),
            new Sample(
                    Encoder.reply(SEGMENTS, new Reply.Found(LABELS, MEASURED)),
                    message(
                            4,
                            "0212 00000080 00000008 001c0004 00000001; 2010 00005000;"
                                    + "0710 24080009 03e82000 24080009 fffff000; 1510 00010000; 0610 00000202 41f00000")),
            new Sample(
                    Encoder.reply(
                            PLAIN,
                            new Reply.NoPath(
                                    Set.of(Reply.Cause.UNKNOWN_SOURCE, Reply.Cause.UNKNOWN_DESTINATION),
                                    Constraints.NONE)),
                    message(4, "0212 00000003 00000007; 0310 00000000 00010004 00000006")),
            new Sample(
                    Encoder.reply(PLAIN, new Reply.NoPath(Set.of(), UNMET)),
                    message(
                            4,
                            "0212 00000003 00000007; 0310 00800000; 0912 00000001 00000002 00000004 03020100;"
                                    + "0512 49742400; 0612 0000010c 46c35000; 0a12 8108c0000205 2000 a004fde8;"
                                    + "1112 00000000 8108c0000206 2001 2208 00000011 0002")),
            new Sample(
                    Encoder.update(new Update(3, 5, Setup.SEGMENT_ROUTING, true, LABELS, Constraints.NONE)),
                    message(
                            11,
                            "2110 00000000 00000003 001c0004 00000001; 2010 00005009;"
                                    + "0710 24080009 03e82000 24080009 fffff000")),
            new Sample(
                    Encoder.update(new Update(4, 5, Setup.RSVP_TE, false, List.of(), Constraints.NONE)),
                    message(11, "2110 00000000 00000004; 2010 00005008; 0710")));

    @Test
    void writesEachKindOfMessage() {
        assertThat(SAMPLES)
                .allSatisfy(sample -> assertThat(sample.written())
                        .asHexString()
                        .isEqualToIgnoringCase(HexFormat.of().formatHex(sample.expected())));
    }

    @Test
    void refusesARouteThatNoMessageCanHold() {
        Update update = new Update(
                1, 1, Setup.SEGMENT_ROUTING, true, Collections.nCopies(8192, LABELS.get(0)), Constraints.NONE);
        assertThatThrownBy(() -> Encoder.update(update)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void tsharkFindsNothingMalformed(@TempDir Path folder) throws IOException, InterruptedException {
        Fixtures.require(isInstalled("tshark") && isInstalled("text2pcap"), "tshark and text2pcap are installed");
        // The last message has an object that is too short, to show that tshark would tell.
        Files.write(
                folder.resolve("sent.hex"),
                Stream.concat(SAMPLES.stream().map(Sample::written), Stream.of(message(4, "0212 00000000")))
                        .map(bytes -> "000000 " + HexFormat.ofDelimiter(" ").formatHex(bytes))
                        .toList());
        run(folder, "text2pcap", "-T", "4189,4189", "sent.hex", "sent.pcap");
        List<String> lines = run(
                folder,
                "tshark",
                "-n",
                "-r",
                "sent.pcap",
                "-T",
                "fields",
                "-e",
                "pcep.msg",
                "-e",
                "_ws.expert.message");
        assertThat(lines).hasSize(SAMPLES.size() + 1);
        assertThat(lines.subList(0, SAMPLES.size()))
                .isEqualTo(SAMPLES.stream()
                        .map(sample -> sample.expected()[1] + "\t")
                        .toList());
        assertThat(lines.get(SAMPLES.size())).contains("Bad RP object length");
    }

    private static boolean isInstalled(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    private static List<String> run(Path folder, String... command) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.waitFor()).as(command[0]).isZero();
        return Files.readAllLines(output);
    }
}
