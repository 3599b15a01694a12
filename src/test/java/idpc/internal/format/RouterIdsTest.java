package idpc.internal.format;

import static idpc.internal.format.Tables.read;
import static idpc.internal.format.Tables.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.format.output.NetworkWriters;
import idpc.internal.network.Network;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterIdsTest {
    private static final String LINKS = "source,target,weight|A,B,1|B,C,1";
    private static final String NODES = "id,domain,Router ID,node_sid|C,X,NaN,|A,X,10.0.0.1,16|B,X,10.0.0.2,1048575.0";
    private static final List<String> ROUTERS = List.of("A 10.0.0.1 16", "B 10.0.0.2 1048575", "C null -1");

    private static List<String> routers(Network network) {
        return IntStream.range(0, network.nodes().size())
                .mapToObj(node ->
                        network.nodes().id(node) + " " + network.routers().routerId(node) + " "
                                + network.routers().nodeSid(node))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,source_router_id,target_router_id,source_node_sid,target_node_sid"
                        + "|A,B,10.0.0.1,10.0.0.2,16,1048575|B,C,10.0.0.2,,1048575.0,",
                """
                graph [ node [ id "A" router_id "10.0.0.1" node_sid 16 ]
                node [ id "B" router_id "10.0.0.2" node_sid 1048575 ] node [ id "C" ] edge [ source "A" target "B" ] ]""",
                """
                <gexf><graph><attributes class="node"><attribute id="0" title="router_id" type="string"/>
                <attribute id="1" title="node_sid" type="integer"/></attributes><nodes>
                <node id="A"><attvalues><attvalue for="0" value="10.0.0.1"/><attvalue for="1" value="16"/></attvalues></node>
                <node id="B"><attvalues><attvalue for="0" value="10.0.0.2"/><attvalue for="1" value="1048575"/></attvalues></node>
                <node id="C"/></nodes><edges><edge source="A" target="B"/></edges></graph></gexf>""",
                // The links come first and name their ends by place, so the nodes are renumbered.
                """
                {"links": [{"source": 2, "target": 1}], "nodes": [{"id": "A", "routerId": "10.0.0.1", "nodeSid": 16},
                {"id": "B", "router_id": "10.0.0.2", "node_sid": 1048575}, {"id": "C", "node_sid": null}]}"""
            })
    void formatsGiveThem(String file) {
        Network network = read(file, null, null);

        assertThat(routers(network)).isEqualTo(ROUTERS);
        assertThat(warnings(network)).doesNotContain("Dropped", "Kept the first");
    }

    @Test
    void frrGivesThem() {
        assertThat(routers(read(Samples.FRR, null, null))).contains("10.0.0.1 10.0.0.1 101", "c null -1");
    }

    @Test
    void viewsKeepThem() {
        Network network = read(LINKS, NODES, null);

        assertThat(network.warnings()).isEmpty();
        assertThat(List.of(
                        network,
                        network.withEnds(new Network.Ends(0, 1)),
                        network.withLabelsFirst(),
                        network.withWeights(network.graph(), "hops"),
                        network.revised(network.graph(), Map.of())))
                .allSatisfy(view -> assertThat(routers(view)).isEqualTo(ROUTERS));
    }

    @Test
    void onlyANetworkWithThemPays() {
        Network with = read(LINKS, NODES, null);
        Network without = read(LINKS, "id,domain|A,X|B,X|C,X", null);

        assertThat(routers(without)).containsExactly("A null -1", "B null -1", "C null -1");
        assertThat(without.routers().bytes()).isZero();
        assertThat(with.bytes() - without.bytes())
                .isPositive()
                .isEqualTo(with.routers().bytes());
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json", "graphml"})
    void writersKeepThem(String format) throws IOException {
        StringWriter out = new StringWriter();
        NetworkWriters writers = new NetworkWriters(read(LINKS, NODES, null), out);
        switch (format) {
            case "csv" -> writers.csv();
            case "json" -> writers.json();
            default -> writers.graphMl();
        }

        assertThat(routers(read(out.toString(), null, null))).isEqualTo(ROUTERS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"15", "1048576", "-1", "16.5", "16.000", "red", "99999999999999999999"})
    void aSidThatIsNoLabelIsDropped(String sid) {
        Network network = read(LINKS, "id,domain,node_sid|A,X,17|B,X," + sid + "|C,X,", null);

        assertThat(routers(network)).containsExactly("A null 17", "B null -1", "C null -1");
        assertThat(warnings(network)).contains("Dropped the node_sid of 1 node, such as '" + sid + "' of 'B'");
    }

    @Test
    void theFirstOfTwoValuesStays() {
        Network network = read("source,target,source_router_id,target_router_id|A,B,a,b|B,C,other,c", null, null);

        assertThat(routers(network)).contains("B b -1");
        assertThat(warnings(network)).contains("Kept the first router_id of 1 node with more than one, such as 'B'");
    }

    @Test
    void aColumnOfIdsStaysOne() {
        Network network = read("source,target|10.0.0.1,10.0.0.2", "router_id,domain|10.0.0.1,X|10.0.0.2,X", null);

        assertThat(routers(network)).containsExactly("10.0.0.1 10.0.0.1 -1", "10.0.0.2 10.0.0.2 -1");
    }
}
