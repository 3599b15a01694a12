package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Network;
import idpc.internal.network.Reading;
import idpc.internal.result.Json;
import idpc.internal.result.NetworkSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other tools export, and what a reader could take wrongly without a word. */
class MisreadsTest {
    private static final ReadOptions FIRST_RULES = ReadOptions.NONE.withFirstRules();
    private static final ReadOptions SKIPPING = ReadOptions.NONE.with(draft -> draft.skipUnweighted = true);

    private static Network read(String text, ReadOptions options) {
        return Fixtures.read(text.replace('|', '\n').replace('\'', '"').getBytes(UTF_8), options, Fixtures.LIMITS);
    }

    private static Network read(String text) {
        return read(text, ReadOptions.NONE);
    }

    /** Each arc as tail, head and weight, such as "ab5". */
    private static String arcs(Network network) {
        Graph graph = network.graph();
        List<String> arcs = new ArrayList<>();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                arcs.add(
                        network.nodes().id(tail) + network.nodes().id(graph.head(arc)) + Math.round(graph.weight(arc)));
            }
        }
        return arcs.stream().sorted().collect(Collectors.joining(" "));
    }

    private static String domains(Network network) {
        return IntStream.range(0, network.nodes().size())
                .mapToObj(node -> network.domains().id(network.graph().domainOf(node)))
                .collect(Collectors.joining(" "));
    }

    private static String warnings(Network network) {
        return String.join(" ", network.warnings());
    }

    /**
     * The path a, b, c in GML, JSON, GraphML and GEXF. Attributes are "name=value" with commas, and slashes part the
     * items.
     */
    private static List<String> files(String ofNodes, String ofLinks) {
        StringBuilder gml = new StringBuilder("graph [");
        StringBuilder json = new StringBuilder("{'nodes': [");
        StringBuilder graphMl = new StringBuilder("<graphml><graph>");
        StringBuilder gexf = new StringBuilder("<gexf><graph>");
        List<String> ids = List.of("a", "b", "c");
        for (int item = 0; item < 5; item++) {
            boolean node = item < 3;
            String[] all = (node ? ofNodes : ofLinks).split(" ?/ ", -1);
            String own = all[Math.min(node ? item : item - 3, all.length - 1)];
            String ends = node ? "id=" + ids.get(item) : "source=" + ids.get(item - 3) + ",target=" + ids.get(item - 2);
            String tag = node ? "node" : "edge";
            String opening = "<" + tag + each(ends, " %s='%s'") + ">";
            gml.append(tag + " [" + each(ends + "," + own, " %s '%s'") + "]");
            json.append((item == 3 ? "], 'links': [{" : "{") + each(ends + "," + own, "'%s': '%s',") + "},");
            graphMl.append(opening + each(own, "<data key='%s'>%s</data>") + "</" + tag + ">");
            gexf.append(opening + "<attvalues>" + each(own, "<attvalue for='%s' value='%s'/>") + "</attvalues></" + tag
                    + ">");
        }
        return List.of(gml + "]", json + "]}", graphMl + "</graph></graphml>", gexf + "</graph></gexf>");
    }

    private static String each(String attributes, String format) {
        return Arrays.stream(attributes.split(","))
                .filter(pair -> pair.contains("="))
                .map(pair -> String.format(format, (Object[]) pair.split("=")))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            -                                ~ length=5 / length=7                      ~ 5 7       ~ length ~ 'length' as the weight     ~ 1 1
            -                                ~ delay=2,dist=5                           ~ 5 5       ~ dist   ~ 'dist' as the weight       ~ 1 1
            -                                ~ metric=euclid,latency=3                  ~ 3 3       ~ latency~ 'latency' as the weight    ~ 1 1
            -                                ~ length=5 / name=x                        ~ 1 1       ~ hops   ~ --skip-unweighted          ~ 1 1
            -                                ~ value=4,key=0                            ~ 1 1       ~ hops   ~ one of: value.             ~ 1 1
            -                                ~ latency=900 us / latency=2ms             ~ 900 2000  ~ us     ~ converted to us            ~ 1 1
            -                                ~ latency=9 ms / latency=2 ms              ~ 9 2       ~ ms     ~ 'latency'                  ~ 1 1
            -                                ~ cost=2,cost_unit=km / cost=3,cost_unit=m ~ 2000 3    ~ m      ~ converted to m             ~ 2 3
            -                                ~ weight=1,length=8                        ~ 1 1       ~ weight ~ one of: length.            ~ 1 1
            x=0,y=0 / x=1,y=0                ~ length=5                                 ~ 5 5       ~ length ~ 'length' as the weight     ~ 1 1
            x=0,y=0 / x=1,y=0                ~ -                                        ~ 1 1       ~ hops   ~ --weight km measures       ~ 1 1
            lat=0,lon=0 / lat=0,lon=1        ~ length=5                                 ~ 111 0     ~ km     ~ one of: length.            ~ 111 0
            lat=0,lon=0 / lat=NaN,lon=NaN / lat=0,lon=2 ~ -                             ~ 111 111   ~ km     ~ 1 node without coordinates ~
            """)
    void theWeightIsChosenAlikeInEveryGraphFormat(
            String nodes, String links, String weights, String unit, String warning, String byFirstRules) {
        List<String> files = files(nodes, links);
        for (String file : files) {
            Network network = read(file);
            assertThat(arcs(network)).as(file).isEqualTo(bothWays(weights));
            assertThat(network.traits().unit()).isEqualTo(unit);
            assertThat(warnings(network)).contains(warning);
            if (byFirstRules != null) {
                assertThat(arcs(read(file, FIRST_RULES))).as(file).isEqualTo(bothWays(byFirstRules));
            }
        }
    }

    private static String bothWays(String weights) {
        return "ab%1$s ba%1$s bc%2$s cb%2$s".formatted((Object[]) weights.split(" "));
    }

    @Test
    void positionsAreCoordinatesOnlyIfTheFileOrTheUserSaysSo() {
        String json =
                "{'graph': {%s}, 'nodes': [{'pos': [0, 60]}, {'pos': [2, 60]}], 'links': [{'source': 0, 'target': 1}]}";

        assertThat(read(json.formatted("")).coordinates()).isNull();
        assertThat(arcs(read(json.formatted("'crs': 'epsg:4326'")))).isEqualTo("01111 10111");
        assertThat(arcs(read(json.formatted(""), new ReadOptions("km", null, false, null))))
                .isEqualTo("01111 10111");
    }

    @Test
    void unitsThatDoNotAddUpAreRefused() {
        assertThatThrownBy(() -> read("source,target,cost|a,b,1 km|b,c,2 ms"))
                .hasMessage("line 3: the weight '2 ms' is in 'ms', which cannot be converted to 'km'");
        assertThatThrownBy(() -> read("source,target,cost|a,b,1|b,c,2 km"))
                .hasMessage("line 2: the weight '1' has no unit, though others do");
    }

    @Test
    void otherAttributesWithUnitsAreNumbers() {
        Map<String, LinkAttribute> attributes =
                read("source,target,cost,rate,port|a,b,1,1 Gbps,10 GE|b,c,1,155 Mbit/s,1 GE|c,d,1,N/A,")
                        .links()
                        .attributes();

        assertThat(((LinkAttribute.Numeric) attributes.get("rate")).values()).containsExactly(1000, 155, Double.NaN);
        assertThat(attributes.get("port")).isInstanceOf(LinkAttribute.Text.class);
    }

    @Test
    void linksWithoutAWeightAreDroppedOnlyIfAskedAndTheOthersKeepTheirPlaces() {
        String file = "source,target,dist,carrier|a,b,,|a,c,NULL,P|b,c,4,Q";
        Network network = read(file, SKIPPING);

        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("line 2", "--skip-unweighted");
        assertThat(arcs(network)).isEqualTo("bc4 cb4");
        assertThat(network.links().of(0)).isEqualTo(2);
        assertThat(network.domains().size()).isEqualTo(1);
        assertThat(warnings(network)).contains("Dropped 2 links without 'dist'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            asn=1 / asn=2 / asn=1.0                      ~ 1 2 1                         ~ 'asn' as the domain       ~ unnamed-1 unnamed-1 unnamed-1
            country_code=DE / country_code=FR            ~ DE FR FR                      ~ 'country_code' as the     ~ unnamed-1 unnamed-1 unnamed-1
            Country=NO,domain=A / Country=NO,domain=B    ~ NO NO NO                      ~ 'domain' would give other ~ NO NO NO
            region=n / region=s                          ~ unnamed-1 unnamed-1 unnamed-1 ~ can name one of: region.  ~ unnamed-1 unnamed-1 unnamed-1
            domain=NaN / domain=A / domain=NaN           ~ A A A                         ~ 2 nodes without a domain  ~ NaN A NaN
            domain=None / domain=A / domain=N/A          ~ A A A                         ~ 2 nodes without a domain  ~ None A N/A
            domain=1 / domain=NA / domain=2              ~ 1 unnamed-1 2                 ~ 1 node without a domain   ~ 1 NA 2
            Country=ZA / Country=NA / Country=BW         ~ ZA NA BW                      ~                           ~ ZA NA BW
            domain=EU / domain=NA / domain=APAC          ~ EU NA APAC                    ~                           ~ EU NA APAC
            Country=Peru,cc=PE / Country=Chile,cc=CL     ~ Peru Chile Chile              ~                           ~ Peru Chile Chile
            domain=7 / domain=007 / domain=7.0           ~ 7 007 7                       ~                           ~ 7 007 7.0
            """)
    void theDomainIsChosenAlikeInEveryGraphFormat(String nodes, String domains, String warning, String byFirstRules) {
        for (String file : files(nodes, "cost=2")) {
            Network network = read(file);
            assertThat(domains(network)).as(file).isEqualTo(domains);
            if (warning == null) {
                assertThat(network.warnings()).isEmpty();
            } else {
                assertThat(warnings(network)).contains(warning);
            }
            assertThat(domains(read(file, FIRST_RULES))).isEqualTo(byFirstRules);
        }
    }

    @Test
    void aLinksCarrierIsItsDomain() {
        String file = "source,target,cost,carrier|a,b,1,P|b,c,1,\\N|c,d,1,\\N|d,e,1,P";
        Network network = read(file);

        assertThat(network.edgeDomains()).isNotNull();
        assertThat(network.domains().size()).isEqualTo(3);
        assertThat(warnings(network)).contains("link attribute 'carrier'", "2 links without a domain");
        assertThat(read(file, FIRST_RULES).edgeDomains()).isNull();
    }

    @Test
    void idsThatOnlyLookAlikeStayApart() {
        String file = "source,target|1,2.0|2,007|7,1.1|1.10,1.00";

        assertThat(arcs(read(file, new ReadOptions(null, null, true, null)))).isEqualTo("1.1011 121 20071 71.11");
        assertThat(warnings(read(file))).contains("'2.0' as '2'");
        assertThat(read(file, FIRST_RULES).nodes().size()).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            oneway=yes / oneway=no                           ~ ab1 bc1 cb1
            oneway=True / oneway=-1                          ~ ab1 cb1
            oneway=B / oneway=T                              ~ ab1 ba1 cb1
            oneway=t / oneway=reversible                     ~ ab1 bc1 cb1
            directed=1 / directed=0                          ~ ab1 bc1 cb1
            Type=Orienté / Type=Non orienté                  ~ ab1 bc1 cb1
            Tipo=No dirigida / Tipo=Dirigida                 ~ ab1 ba1 bc1
            Type=有向 / Type=无向                             ~ ab1 bc1 cb1
            type=direct / type=fibre                         ~ ab1 ba1 bc1 cb1
            cost=1,reverse_cost=-1 / cost=2,reverse_cost=3   ~ ab1 bc2 cb3
            cost=-1,reverse_cost=4 / cost=-1,reverse_cost=-1 ~ ba4
            """)
    void aLinkSaysItsDirectionAlikeInEveryFormat(String links, String arcs) {
        List<String> files = new ArrayList<>(files("-", links));
        String[] rows = links.split(" / ");
        files.add("source,target" + each(rows[0], ",%s") + "|a,b" + each(rows[0], ",%2$s") + "|b,c"
                + each(rows[1], ",%2$s"));
        for (String file : files) {
            assertThat(arcs(read(file))).as(file).isEqualTo(arcs);
            if (!links.matches(".*(cost=-|directed).*")) {
                assertThat(read(file, FIRST_RULES).graph().arcCount()).isEqualTo(4);
            }
        }
    }

    @Test
    void aDirectedFileListsBothWaysOfItsTwoWayStreets() {
        assertThat(arcs(read(files("-", "oneway=False").get(0).replace("graph [", "graph [ directed 1 "))))
                .isEqualTo("ab1 bc1");
    }

    @Test
    void reverseCostClosesLinksWhateverTheWeight() {
        assertThat(arcs(read(
                        "source,target,cost,reverse_cost,len|a,b,1,-1,7|b,c,1,2,8",
                        new ReadOptions("len", null, false, null))))
                .isEqualTo("ab7 bc8 cb8");
    }

    @Test
    void oppositeRowsOfDifferentWeightsAreWarnedOf() {
        assertThat(warnings(read("source,target,cost|a,b,9|b,a,1|b,c,2|c,d,2")))
                .contains("1 pair of nodes", "--directed");
        assertThat(warnings(read("source,target,cost|a,b,9|a,b,1|b,c,2|c,d,2"))).doesNotContain("--directed");
    }

    @Test
    void yedsLabelsAreReadAndItsArrowlessLinksWarnedOf() {
        String file = """
                <graphml xmlns:y='y'><graph edgedefault='directed'>
                <node id='a'><data key='g'><y:ShapeNode><y:Fill/><y:NodeLabel>Riga<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
                <node id='b'/>
                <edge source='a' target='b'><data key='e'><y:Arc><y:Arrows source='none' target='none'/></y:Arc></data></edge>
                <edge source='b' target='a'><data key='e'><y:Arc><y:Arrows source='none' target='delta'/></y:Arc></data></edge>
                </graph></graphml>""";
        String gml =
                "Creator 'yFiles'|graph [ directed 1 node [ id 1 graphics [ x 1 ] ] edge [ source 1 target 1 graphics [ w 1 ] ]"
                        + " edge [ source 1 target 1 graphics [ targetArrow 'standard' ] ] ]";

        assertThat(read(file).nodes().label(0)).isEqualTo("Riga");
        assertThat(warnings(read(file))).contains("1 link drawn without arrows");
        assertThat(warnings(read(gml))).contains("1 link drawn without arrows");
        assertThat(read(file, FIRST_RULES).nodes().label(0)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            {'nodes': [{'name': 'a'}, {'name': 'b'}], 'links': [{'source': 'b', 'target': 'a', 'cost': 2}]} ~ ab2 ba2
            {'links': [{'source': 1, 'target': 0}], 'nodes': [{'id': 'a'}, {'id': 'b'}], 'directed': true} ~ ba1
            {'directed': true, 'nodes': [{'id': 1}, {'id': 2}], 'links': [{'source': 0, 'target': 1}]} ~ 121
            {'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': {'id': 'a', 'x': 1}, 'target': {'id': 'b'}}]} ~ ab1 ba1
            {'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [{'from': 'a', 'to': 'b', 'properties': {'cost': 3}}]} ~ ab3 ba3
            {'elements': {'nodes': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}}], 'edges': [{'data': {'source': 'a', 'target': 'b', 'weight': 4}}]}} ~ ab4 ba4
            [{'data': {'id': 'a'}}, {'group': 'nodes', 'data': {'id': 'b'}}, {'data': {'id': 'e', 'source': 'a', 'target': 'b'}}] ~ ab1 ba1
            [{'source': 'a', 'target': 'b', 'cost': 5}] ~ ab5 ba5
            {'options': {'type': 'mixed'}, 'nodes': [{'key': 'a', 'attributes': {'id': 9}}, {'key': 'b'}], 'edges': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'a', 'undirected': true}]} ~ ab1 ab1 ba1
            """)
    void theDialectsOfJsonNameTheirEnds(String json, String arcs) {
        assertThat(arcs(read(json))).isEqualTo(arcs);
    }

    @Test
    void anEndThatFitsNoReadingIsStillAnError() {
        assertThatThrownBy(() -> read("{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 'a', 'target': 1}]}"))
                .hasMessageContaining("there is no node '1'");
    }

    @Test
    void nestedAttributesCountAsOwn() {
        for (String file : List.of(
                "{'nodes': [{'id': 1, 'properties': {'asn': 64500}}], 'links': []}",
                "graph [ node [ id 1 attributes [ asn 64500 ] ] ]")) {
            assertThat(domains(read(file))).isEqualTo("64500");
            assertThat(domains(read(file, FIRST_RULES))).isEqualTo("unnamed-1");
        }
    }

    @Test
    void gexfHasTitlesDefaultsAndAWeightOfOne() {
        Network network = read("""
                <gexf xmlns='http://gexf.net/1.3'><meta><creator>x</creator></meta><graph defaultedgetype='directed'>
                <attributes class='node'><attribute id='0' title='Country'><default>EE</default></attribute></attributes>
                <nodes><node id='a' label='Riga'><attvalues><attvalue for='0' value='LV'/></attvalues></node><node id='b'/></nodes>
                <edges><edge source='a' target='b' weight='3.0' type='mutual'/><edge source='a' target='b'/></edges>
                </graph></gexf>""");

        assertThat(arcs(network)).isEqualTo("ab1 ab3 ba3");
        assertThat(domains(network)).isEqualTo("LV EE");
        assertThat(network.nodes().label(0)).isEqualTo("Riga");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            <gexf><graph><attributes>                  ~ <attribute id='@' title='@'/>
            <gexf><graph><node id='a'><attvalues>      ~ <attvalue for='@' value='@'/>
            graph [ node [                             ~ data [ @ 1 ]
            graph [                                    ~ edge [ source 1 target 1 carrier '@' ]
            """)
    void whatTheNewFormsKeepIsCounted(String opening, String item) {
        String file = opening
                + IntStream.range(0, 2000)
                        .mapToObj(number -> item.replace("@", "x".repeat(900) + number) + " ")
                        .collect(Collectors.joining());
        Limits limits = Fixtures.LIMITS.with(ReadBudget.ofMemory(1 << 20));

        assertThatThrownBy(() -> Fixtures.read(file.replace('\'', '"').getBytes(UTF_8), ReadOptions.NONE, limits))
                .isInstanceOf(ReadBudget.Exceeded.class);
    }

    @Test
    void theSummarySaysWhatWasTakenAndOneWithoutThatStillParses() {
        NetworkSummary summary = NetworkSummary.of(
                read(files("name=n,ASN=1,region=r", "Length=2,load=3,oneway=no").get(0)));

        assertThat(summary.reading())
                .isEqualTo(new Reading(
                        new Reading.Choice("Length", List.of("load", "hops")),
                        new Reading.Choice("ASN", List.of("region")),
                        new Reading.Choice("name", List.of()),
                        new Reading.Choice("oneway", List.of())));
        String json = Json.write(summary);
        assertThat(Json.read(json, NetworkSummary.class)).isEqualTo(summary);
        assertThat(Json.read(json.replaceFirst(",\"reading\".*", "}"), NetworkSummary.class)
                        .reading())
                .isNull();
    }
}
