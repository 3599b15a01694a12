package idpc.internal.format;

import static idpc.internal.format.Tables.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Network;
import idpc.internal.task.LinkFilter;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters on bits, and the attributes that belong to one end of a link. */
class RoutersLinksTest {
    private static final String GROUPS =
            "source,target,directed,admin_group|A,B,true,%s|A,C,true,%s|A,D,true,%s|A,E,true,";
    private static final String ENDS = "source,target,weight,local_address,remote_address,reverse_local_address,adj_sid"
            + "|A,B,1,192.168.100.101,192.168.100.102,,15001|B,C,2.5,192.168.100.105,192.168.100.106,10.0.0.9,15002";

    private static TaskSpec spec(String filter) {
        return TaskSpec.between("A", "B").with(task -> task.linkFilters = List.of(filter));
    }

    /** The arcs that have a text, each as its two ends and that text. */
    private static String arcs(Network network, IntFunction<@Nullable String> textOf) {
        Graph graph = network.graph();
        List<String> arcs = new ArrayList<>();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                String text = textOf.apply(arc);
                if (text != null) {
                    arcs.add(network.nodes().id(tail) + network.nodes().id(graph.head(arc)) + text);
                }
            }
        }
        return arcs.stream().sorted().collect(Collectors.joining(" "));
    }

    private static String passing(Network network, String text) {
        LinkFilter filter =
                Task.resolve(spec(text), network).excluded().filters().get(0);
        return arcs(network, arc -> filter.passes(arc) ? "" : null);
    }

    private static String texts(Network network, String name) {
        LinkValues values = new LinkValues(network);
        return arcs(network, arc -> values.text(name, arc) == null ? null : "=" + values.text(name, arc));
    }

    private static String warnings(Network network, String filter) {
        return String.join(" ", Task.resolve(spec(filter), network).asked().warnings());
    }

    @ParameterizedTest
    @CsvSource({
        "admin_group&0x6=0, AD AE, false",
        "Admin Group & 6 != 0, AB AC, true",
        "admin_group&0x6=0x6, AC, true",
        "admin_group&6!=6, AB AD AE, false",
        "admin_group&0x80000000=2147483648, AD, true",
        "admin_group&0XFFFFFFFF==0x1f, AC, true",
        "admin_group&0=0, AB AC AD AE, false"
    })
    void masksTestNumbersAndTextAlike(String filter, String expected, boolean warns) {
        for (String file : List.of(
                GROUPS.formatted("2", "31", "2147483649"),
                GROUPS.formatted("2.0", "31.0", "-2147483647"),
                GROUPS.formatted("2", "0x1F", "0x80000001"))) {
            Network network = read(file, null, null);

            assertThat(passing(network, filter)).isEqualTo(expected);
            assertThat(warnings(network, filter).contains("1 link without its attribute"))
                    .isEqualTo(warns);
        }
    }

    @Test
    void aValueThatIsNotBitsIsRuledOut() {
        Network network = read(GROUPS.formatted("red", "1.5", "none"), null, null);

        assertThat(passing(network, "admin_group&1=0")).isEqualTo("AD AE");
        assertThat(passing(network, "admin_group&1!=0")).isEmpty();
        assertThat(warnings(network, "admin_group&1=0")).contains("rules out 2 links whose value is not bits");
    }

    @ParameterizedTest
    @CsvSource({
        "admin_group&0x100000000=0, up to 32 bits",
        "admin_group&red=0, is not a whole number",
        "admin_group&6=-2, is not a whole number",
        "admin_group&6>0, take = and !=",
        "admin_group&6=1, that its mask does not have",
        "colour&6=0, there is no link attribute 'colour'"
    })
    void badMasksAreRefused(String filter, String message) {
        Network network = read(GROUPS.formatted("1", "2", "3"), null, null);

        assertThatThrownBy(() -> passing(network, filter))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAmpersandMayBelongToAName() {
        Network network = read(
                "source,target,directed,R&D,tier,tier&2,group,group2|A,B,true,yes,2,0,2,0|A,C,true,no,0,5,0,5",
                null,
                null);

        assertThat(passing(network, "R&D=yes")).isEqualTo("AB");
        assertThat(passing(network, "tier&2=0")).isEqualTo("AB");
        assertThat(passing(network, "tier&2&4=4")).isEqualTo("AC");
        assertThat(passing(network, "group&2=0")).isEqualTo("AC");
    }

    @Test
    void masksFollowDirectionsAndChanges() {
        Network network = read("source,target,admin_group,reverse_admin_group|A,B,0x1,2|B,C,0x2,", null, null);
        String filter = "admin_group&2!=0";
        assertThat(passing(network, filter)).isEqualTo("BA BC CB");

        Network revised = network.revised(
                network.graph(), Map.of("admingroup", new LinkAttribute.Text(new int[] {0, 1}, List.of("6", "0x4"))));

        assertThat(passing(revised, filter)).isEqualTo("AB BA");
        assertThat(new LinkValues(network).keysTestedBy(spec(filter))).containsExactly("admingroup");
        assertThat(LinkValues.bytesDerivedFor(spec(filter), network)).isEqualTo(Map.of("bits admingroup", 16L));
        assertThat(Amount.parse("0x1f")).isEqualTo(Amount.of(31));
    }

    @Test
    void addressesSwapOnTheWayBack() {
        Network network = read(ENDS, null, null);

        assertThat(texts(network, "local_address"))
                .isEqualTo("AB=192.168.100.101 BA=192.168.100.102 BC=192.168.100.105 CB=10.0.0.9");
        assertThat(texts(network, "remote_address"))
                .isEqualTo("AB=192.168.100.102 BA=192.168.100.101 BC=192.168.100.106 CB=192.168.100.105");
        assertThat(passing(network, "remote_address=192.168.100.101")).isEqualTo("BA");
        assertThat(new LinkValues(network).keysTestedBy(spec("remote_address=x")))
                .containsExactlyInAnyOrder("localaddress", "remoteaddress");
    }

    @Test
    void aLabelHoldsOneWay() {
        Network network = read(ENDS, null, null);
        Network both = read("source,target,adj_sid,reverse_adj_sid|A,B,16,17|B,C,18,", null, null);

        assertThat(texts(network, "adj_sid")).isEqualTo("AB=15001 BC=15002");
        assertThat(texts(both, "adj_sid")).isEqualTo("AB=16 BA=17 BC=18");
        assertThat(passing(both, "adj_sid>=16")).isEqualTo("AB BA BC");
        assertThat(warnings(both, "adj_sid>=16")).contains("rules out 1 link without");
    }

    @Test
    void textIsNullForWhatTheNetworkLacks() {
        Network network = read(ENDS, null, null);

        assertThat(texts(network, "weight")).isEqualTo("AB=1 BA=1 BC=2.5 CB=2.5");
        assertThat(texts(network, "srlg")).isEmpty();
        assertThat(List.of("srlg", "km", "Adj SID", "weight").stream().filter(new LinkValues(network)::has))
                .containsExactly("Adj SID", "weight");
    }

    @Test
    void addressesAreKeptHoweverManyDiffer() {
        String rows = IntStream.rangeClosed(0, 10_000)
                .mapToObj(link -> "|A,N" + link + ",10.0." + link / 256 + "." + link % 256)
                .collect(Collectors.joining());

        assertThat(passing(read("source,target,local_address|A,B," + rows, null, null), "local_address=10.0.39.16"))
                .isEqualTo("AN10000");
    }
}
