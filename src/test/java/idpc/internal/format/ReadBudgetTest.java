package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Network;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Enumeration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReadBudgetTest {
    private static final long BUDGET = 2 << 20;
    private static final String LONG = "x".repeat(900);
    private static final String HEADER = "source,target,source_domain,source_label,domain,note\n";

    /** Each file is an opening, and then an item for ever. In the item, @ is its number and ~ a long text. */
    static Stream<Arguments> endlessFiles() {
        return Stream.of(
                Arguments.of("names", HEADER, "~@,b\n"),
                Arguments.of("short names", HEADER, "@,b\n"),
                Arguments.of("labels", HEADER, "@,b,,~\n"),
                Arguments.of("node domains", HEADER, "@,b,~@\n"),
                Arguments.of("link domains", HEADER, "a,b,,,~@\n"),
                Arguments.of("links", HEADER, "a,b\n"),
                Arguments.of("a column", HEADER, "a,b,,,," + "y".repeat(250) + "\n"),
                Arguments.of("cells", HEADER, ","),
                Arguments.of("one cell", HEADER + '"', "~"),
                Arguments.of("a list without a header", "a b 1\nb c 1\n", "@ b 1\n"),
                Arguments.of("cells between spaces", "u v\na b\nb c\n", "x "),
                Arguments.of("a zip archive", "PK\3\4", "~"),
                Arguments.of("GML attributes", "graph [ node [ ", "k@ \"~\" "),
                Arguments.of("GraphML keys", "<graphml>", "<key id='~@'/>"),
                Arguments.of("GraphML defaults", "<graphml>", "<key id='@'><default>~</default></key>"),
                Arguments.of("GraphML data", "<graphml><graph><node id='a'>", "<data key='@'>~</data>"),
                Arguments.of("GraphML text", "<graphml><desc>", "~<b/>"),
                Arguments.of("XML names", "<graphml>", "<~@/>"),
                Arguments.of("XML attributes", "<graphml>", "<a ~@=''/>"),
                Arguments.of("XML namespaces", "<graphml>", "<a xmlns='~@'/>"),
                Arguments.of("XML instructions", "<graphml>", "<?~@?><a/>"),
                Arguments.of("a JSON tuple", "{\"nodes\": [{\"id\": [", "1,"),
                Arguments.of("JSON fields", "{", "\"~@\": 0,"),
                Arguments.of("a GML list", "graph [ edge [ ", "srlg \"@\" "),
                Arguments.of("RFC 8345 nodes", "{\"network\": {\"node\": [", "{\"node-id\": \"@\"},"),
                Arguments.of("RFC 8345 links", "{\"network\": {\"link\": [", "{\"link-id\": \"@\"},"),
                Arguments.of("FRR vertices", "{\"ted\": {\"vertices\": [", "{\"vertex-id\": \"@\"},"),
                Arguments.of(
                        "FRR subnets",
                        "{\"ted\": {\"subnets\": [",
                        "{\"subnet-id\": \"@\", \"segment-routing\": {\"pref-sid\": 1}},"),
                Arguments.of("GNPy connections", "{\"connections\": [", "{\"from_node\": \"@\"},"),
                Arguments.of("SDX links", "{\"links\": [", "{\"ports\": [\"urn:sdx:port:a:@\", \"b\"]},"),
                Arguments.of("GeoJSON lines", "{\"features\": [", "{\"properties\": {\"u\": \"@\", \"v\": 1}},"),
                Arguments.of("arcs", "2 1\n1 2\n1 2\n", "1 2 3\n"),
                Arguments.of("edges", "2 1\n1 2\n", "1 2 3 1\n"),
                Arguments.of("a line", "2 1\n1 2\n", "1 "));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("endlessFiles")
    void whateverGrowsIsCounted(String what, String opening, String item) {
        InputStream endless = new SequenceInputStream(new Enumeration<InputStream>() {
            private int number;

            @Override
            public boolean hasMoreElements() {
                return true;
            }

            @Override
            public InputStream nextElement() {
                String text = number++ == 0
                        ? opening
                        : item.replace("@", "n" + number).replace("~", LONG);
                return new ByteArrayInputStream(text.getBytes(UTF_8));
            }
        });
        // Without the accounting, the reader would go on to the size limit.
        Limits limits = new Limits(1 << 30, 1 << 30, 1 << 30, 2 * BUDGET, 9, ReadBudget.ofMemory(BUDGET));
        assertThatThrownBy(() -> NetworkFiles.read(what, endless, ReadOptions.NONE, limits))
                .isInstanceOf(ReadBudget.Exceeded.class);
    }

    @Test
    void theReductionOfEdgeDomainsIsCounted() throws IOException {
        String star = "3 400\n1 3\n" + repeat(400, i -> "1 2 1 " + i + "\n2 3 1 " + i + "\n");
        assertThat(read(star, 8 * BUDGET).searchGraph().arcCount()).isGreaterThan(400 * 399);
        assertThatThrownBy(() -> read(star, BUDGET)).isInstanceOf(ReadBudget.Exceeded.class);
    }

    @Test
    void whatIsReadAndDroppedIsGivenBack() throws IOException {
        for (String file : List.of(
                "graph [" + repeat(2000, i -> "node [ id " + i + " note \"" + LONG + "\" ]") + "]",
                "<graphml><graph>"
                        + repeat(2000, i -> "<node id='" + i + "'><data key='note'>" + LONG + "</data></node>")
                        + "</graph></graphml>",
                "{\"links\": [], \"nodes\": [" + repeat(2000, i -> "{\"note\": \"" + LONG + "\"},") + "]}")) {
            assertThat(read(file, BUDGET).nodes().size()).isEqualTo(2000);
        }
    }

    @Test
    void aNetworksSizeFollowsItsNames() throws IOException {
        assertThat(read(HEADER + repeat(1000, i -> LONG + i + ",b\n"), BUDGET * 2)
                        .bytes())
                .isBetween(900_000L, 1_100_000L);
        assertThat(read(HEADER + repeat(1000, i -> i + ",b,,\u0416" + LONG + "\n"), BUDGET * 2)
                        .bytes())
                .isBetween(1_800_000L, 2_100_000L);
    }

    private static String repeat(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining());
    }

    private static Network read(String file, long bytes) throws IOException {
        return Fixtures.read(file.getBytes(UTF_8), ReadOptions.NONE, Fixtures.LIMITS.with(ReadBudget.ofMemory(bytes)));
    }

    @Test
    void theLongestLineShrinksWithTheLimitOnNodes() {
        Limits few = new Limits(500_000, 1000, 1000, 1 << 30, 64);
        byte[] file = ("2 1\n1 2\n" + "1 ".repeat(9 << 20)).getBytes(UTF_8);

        assertThatThrownBy(() -> NetworkFiles.read("long", new ByteArrayInputStream(file), ReadOptions.NONE, few))
                .hasMessage("line 3: the line is longer than the limit of 16 MB");
        assertThat(Limits.NONE.longestLine()).isEqualTo(128 << 20);
    }
}
