package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Amount;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Network;
import idpc.internal.result.Failure;
import idpc.internal.result.NodeInfo;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 8345, FRR, GNPy, SDX and GeoJSON, and lists in the graph formats. In the files here, ' stands for ". */
class OperatorFormatsTest {
    private static Network read(String text) {
        return read(text, ReadOptions.NONE);
    }

    private static Network read(String text, ReadOptions options) {
        return Fixtures.read(text.replace('\'', '"').getBytes(UTF_8), options, Fixtures.LIMITS);
    }

    private static TaskResult solve(Network network, TaskSpec task, WhatIf parts) {
        SolveOptions options = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());
        return PlainLoop.solve(new SolveRequest(List.of(Task.resolve(task, network)), options.withWhatIf(parts)))
                .tasks()
                .get(0);
    }

    /** The cost from a to b over the links that pass the filters, or null. */
    private static Double cost(Network network, String... filters) {
        return solve(network, TaskSpec.between("a", "b").with(task -> task.linkFilters = List.of(filters)), null)
                .cost();
    }

    private record Link(int tail, int head, int metric, int millis, int gigabits, int risk) {
        Link opposite() {
            return new Link(head, tail, metric, millis, gigabits, risk);
        }

        String fill(String template) {
            return template.replace("$s", "" + tail)
                    .replace("$t", "" + head)
                    .replace("$w", "" + metric)
                    .replace("$ms", "" + millis)
                    .replace("$us", "" + 1000 * millis)
                    .replace("$g", "" + gigabits)
                    .replace("$bytes", "" + (double) (float) (gigabits * 1.25e8))
                    .replace("$hex", Float.toHexString(gigabits * 1.25e8f))
                    .replace("$r", "" + risk);
        }
    }

    /** One network as CSV and in each format that has metrics, delays, capacities and risks. */
    private static Map<String, String> spellings(List<Link> links, int[] domainOf) {
        Function<String, String> once =
                template -> links.stream().map(link -> link.fill(template)).collect(Collectors.joining());
        Function<String, String> twice =
                template -> Stream.concat(links.stream(), links.stream().map(Link::opposite))
                        .map(link -> link.fill(template))
                        .collect(Collectors.joining());
        Function<String, String> nodes = template -> IntStream.range(0, domainOf.length)
                .mapToObj(node -> template.replace("$n", "" + node).replace("$d", "" + domainOf[node]))
                .collect(Collectors.joining());
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                "CSV",
                links.stream()
                        .map(link -> link.fill("\nn$s,n$t,$w,$ms ms,$g Gbps,9;$r,") + domainOf[link.tail] + ","
                                + domainOf[link.head])
                        .collect(Collectors.joining(
                                "", "source,target,metric,delay,capacity,srlg,source_domain,target_domain", "")));
        files.put(
                "RFC 8345",
                "{'ietf-restconf:data': {'ietf-network:networks': {'network': [{'ietf-network-topology:link': ["
                        + twice.apply("""
                {'link-id': '$s-$t', 'source': {'source-node': 'n$s'}, 'destination': {'dest-node': 'n$t'},
                 'ietf-l3-unicast-topology:l3-link-attributes': {'metric1': '$w'},
                 'ietf-te-topology:te': {'te-link-attributes': {'te-delay-metric': $us, 'te-srlgs': {'value': [9, $r]},
                  'max-link-bandwidth': {'te-bandwidth': {'generic': '$hex'}}}}},""")
                        + "], 'node': ["
                        + nodes.apply(
                                "{'node-id': 'n$n', 'ietf-te-topology:te': {'te-node-attributes': {'domain-id': $d}}},")
                        + "]}]}}}");
        files.put(
                "FRR",
                "{'ted': {'vertices': [" + nodes.apply("{'vertex-id': $n, 'name': 'n$n', 'asn': $d},")
                        + "], 'edges': [" + twice.apply("""
                {'edge-id': '$s-$t', 'local-vertex-id': $s, 'remote-vertex-id': $t, 'metric': $w, 'edge-attributes':
                 {'delay': $us, 'max-link-bandwidth': $bytes, 'srlgs': [{'srlg': 9}, {'srlg': $r}]}},""") + "]}}");
        files.put("GeoJSON", "{'features': [" + once.apply("""
                {'geometry': {'type': 'LineString', 'coordinates': [[$s, 0], [5, 5], [$t, 0]]},
                 'properties': {'metric': $w, 'delay_ms': $ms, 'capacity': '$g Gbps', 'srlg': [9, $r]}},""") + nodes.apply("""
                {'id': 'n$n', 'properties': {'domain': $d}, 'geometry': {'type': 'Point', 'coordinates': [$n, 0]}},""") + "]}");
        files.put(
                "node-link",
                "{'nodes': [" + nodes.apply("{'id': 'n$n', 'domain': $d},") + "], 'links': [" + once.apply("""
                {'source': 'n$s', 'target': 'n$t', 'metric': $w, 'delay': '$ms ms', 'capacity': '$g Gbps',
                 'srlg': [9, $r]},""") + "]}");
        return files;
    }

    private static List<Link> randomLinks(SplittableRandom random) {
        return IntStream.range(0, 49)
                .filter(pair -> pair / 7 < pair % 7 && (pair % 7 == pair / 7 + 1 || random.nextInt(3) == 0))
                .mapToObj(pair -> new Link(
                        pair / 7,
                        pair % 7,
                        random.nextInt(1, 1000),
                        random.nextInt(1, 9),
                        List.of(10, 100, 400).get(random.nextInt(3)),
                        random.nextInt(5)))
                .toList();
    }

    @Test
    void oneNetworkGivesTheSameAnswersInEveryFormat() {
        List<Consumer<TaskSpec.Draft>> questions = List.of(
                task -> task.max = Map.of("delay", Amount.parse("9ms")),
                task -> task.linkFilters = List.of("capacity>=100Gbps", "srlg!=2"),
                task -> task.disjoint = TaskSpec.Disjoint.LINKS);
        Set<Status> seen = new HashSet<>();
        for (int seed = 0; seed < 30; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Map<String, Network> networks = new LinkedHashMap<>();
            spellings(randomLinks(random), random.ints(7, 0, 5).toArray())
                    .forEach((format, text) -> networks.put(format, read(text)));
            TaskSpec task = TaskSpec.between("n6", "n0");
            for (Consumer<TaskSpec.Draft> question : questions) {
                TaskResult expected = solve(networks.get("CSV"), task.with(question), null);
                seen.add(expected.status());
                networks.forEach((format, network) -> assertThat(
                                solve(network, task.with(question), null).cost())
                        .as(format)
                        .isEqualTo(expected.cost()));
            }
        }
        assertThat(seen).containsOnly(Status.OPTIMAL, Status.INFEASIBLE);
    }

    @Test
    void aLinkThatIsListedInEachDirectionFailsAsOne() {
        List<Link> triangle =
                List.of(new Link(0, 1, 1, 1, 1, 1), new Link(0, 2, 4, 1, 1, 1), new Link(2, 1, 4, 1, 1, 1));
        spellings(triangle, new int[] {0, 1, 2}).forEach((format, text) -> {
            Network network = read(text);
            assertThat(IntStream.range(0, network.links().count())
                            .map(network.links()::physical)
                            .distinct())
                    .as(format)
                    .hasSize(3);
            assertThat(solve(network, TaskSpec.between("n0", "n1"), WhatIf.LINKS)
                            .failures())
                    .as(format)
                    .map(Failure::extraCost)
                    .containsExactly(7.0);
        });
    }

    @Test
    void parallelLinksPairByTheirAddresses() {
        String edge = """
                {'local-vertex-id': %d, 'remote-vertex-id': %d, 'metric': 1, 'edge-attributes':
                 {'local-address': '10.0.%d.%1$d', 'remote-address': '10.0.%3$d.%2$d', 'admin-group': %3$d}},""";
        Network network = read("{'ted': {'vertices': [{'vertex-id': 1}, {'vertex-id': 2}], 'edges': ["
                + edge.formatted(1, 2, 7) + edge.formatted(1, 2, 8) + edge.formatted(2, 1, 8) + edge.formatted(2, 1, 7)
                + "]}}");
        double[] groups = ((LinkAttribute.Numeric) network.links().attributes().get("admingroup")).values();
        assertThat(IntStream.range(0, 4).map(network.links()::physical)).containsExactly(0, 1, 0, 1);
        assertThat(IntStream.range(0, 4))
                .allMatch(link -> groups[link] == groups[network.links().physical(link)]);
    }

    private static String rfc8345(String ofNodeA, String ofLink) {
        return """
                {'network': {'node': [{'node-id': 'a', %s}, {'node-id': 'b', 'termination-point': [{'tp-id': '2',
                  'l3-termination-point-attributes': {'ip-address': ['10.0.0.2']}}]}],
                 'link': [{'link-id': 'L', 'source': {'source-node': 'a', 'source-tp': '1'},
                  'destination': {'dest-node': 'b', 'dest-tp': '2'}, %s}]}}""".formatted(ofNodeA, ofLink);
    }

    @Test
    void teValuesAndAddressesAreRead() {
        Network network =
                read(rfc8345("'termination-point': [{'tp-id': '1', 'ietf-te-topology:te-tp-id': '10.0.0.1'}]", """
                'te': {'information-source-entry': [{'te-default-metric': 99}], 'te-link-attributes': {
                 'te-default-metric': 7, 'administrative-group': '01:10',
                 'max-link-bandwidth': {'te-bandwidth': {'generic': '0x7D'}}}}"""));
        assertThat(cost(
                        network,
                        "id=L",
                        "admin_group=272",
                        "capacity=1kbps",
                        "local_address=10.0.0.1",
                        "remote_address=10.0.0.2"))
                .isEqualTo(7);
        assertThat(network.graph().arcCount()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            'x': 0                        # 'te': {'oper-status': 'down'}
            'x': 0                        # 'te': {'te-link-attributes': {'admin-status': 'maintenance'}}
            'x': 0                        # 'org-openroadm-common-network:operational-state': 'outOfService'
            'te': {'oper-status': 'down'} # 'x': 0
            'termination-point': [{'tp-id': '1', 'te': {'admin-status': 'down'}}] # 'x': 0
            """)
    void aLinkThatIsDownIsLeftOut(String ofNode, String ofLink) {
        Network network = read(rfc8345(ofNode, ofLink));
        assertThat(network.graph().arcCount()).isZero();
        assertThat(Tables.warnings(network)).contains("Left out 1 link that", "'L' on line 3");
    }

    @Test
    void ofOpenDaylightsTopologiesTheLargestIsRead() {
        Network network = read("""
                {'network-topology:network-topology': {'topology': [
                 {'topology-id': 'pcep', 'node': [{'node-id': 'pcc'}]},
                 {'topology-id': 'linkstate', 'node': [
                  {'node-id': 'bgpls://Ospf:0/type=node&as=7&router=1', 'x:igp-node-attributes': {'name': 'a'}},
                  {'node-id': 'bgpls://Ospf:0/type=node&as=8&router=2', 'x:igp-node-attributes': {'name': 'b'}}],
                  'link': [{'source': {'source-node': 'bgpls://Ospf:0/type=node&as=7&router=1'},
                   'destination': {'dest-node': 'bgpls://Ospf:0/type=node&as=8&router=2'},
                   'l3-unicast-igp-topology:igp-link-attributes': {'metric': 3, 'ospf-topology:ospf-link-attributes': {
                    'ted': {'color': 4, 'te-default-metric': 5, 'max-link-bandwidth': 1.25E8,
                     'srlg': {'srlg-values': [{'srlg-value': 17}, {'srlg-value': 42}]}}}}}]}]}}""");
        assertThat(cost(network, "admin_group=4", "te_metric=5", "capacity=1Gbps", "srlg=42"))
                .isEqualTo(3);
        assertThat(NodeInfo.of(network, 1).domain()).isEqualTo("8");
        assertThat(Tables.warnings(network)).contains("Read the network 'linkstate'", "'pcep' (0 links)");
    }

    @Test
    void openRoadmSpansAddUpAndLinksWithinASiteAreFree() {
        Network network = read("""
                {'network-id': 'n', 'node': [{'node-id': 'a'}, {'node-id': 'deg'}, {'node-id': 'b'}], 'link': [
                 {'source': {'source-node': 'a'}, 'destination': {'dest-node': 'deg'}, 'x:link-type': 'ADD-LINK'},
                 {'source': {'source-node': 'deg'}, 'destination': {'dest-node': 'b'}, 'x:link-latency': 1,
                  'x:OMS-attributes': {'span': {'link-concatenation': [
                   {'SRLG-Id': 17, 'SRLG-length': 60000}, {'SRLG-Id': 42, 'SRLG-length': 500}]}}}]}""");
        assertThat(cost(network, "delay<=1000us")).isEqualTo(60.5);
        assertThat(cost(network, "srlg!=42")).isNull();
    }

    @Test
    void ospfRoutersAreNamedByTheirIdsAndHaveLabels() {
        String file = """
                {'ted': {'name': 'OSPF', 'vertices': [
                 {'vertex-id': 1, 'router-id': '10.0.255.1', 'segment-routing': {'srgb-lower': 20000}},
                 {'vertex-id': 2, 'router-id': '10.0.255.2', 'segment-routing': {'srgb-lower': 16000}}],
                 'edges': [
                  {'edge-id': '10.0.0.1', 'local-vertex-id': 1, 'remote-vertex-id': 2, 'metric': 0,
                   'edge-attributes': {'te-metric': 20}, 'segment-routing': [{'adj-sid': 15001}, {'adj-sid': 15000}]},
                  {'edge-id': '10.0.1.1', 'local-vertex-id': 1, 'metric': 0}],
                 'subnets': [
                  {'subnet-id': '10.9.9.9/32', 'vertex-id': 1, 'segment-routing': {'pref-sid': 99, 'flags': '0x40'}},
                  {'subnet-id': '10.0.255.1/32', 'vertex-id': 1, 'segment-routing': {'pref-sid': 10, 'flags': '0x0'}},
                  {'subnet-id': '10.0.255.2/32', 'vertex-id': 2, 'segment-routing': {'pref-sid': 77, 'flags': '0xc'}}]}}""";
        Network network = read(file, ReadOptions.NONE.withWeightAndDomain(null, "node_sid"));
        TaskSpec task = TaskSpec.between("10.0.255.1", "10.0.255.2");
        assertThat(solve(network, task.with(draft -> draft.linkFilters = List.of("adj_sid=15001")), null)
                        .cost())
                .isEqualTo(20);
        assertThat(Stream.of(0, 1).map(node -> NodeInfo.of(network, node).domain()))
                .containsExactly("20010", "77");
        assertThat(Tables.warnings(network)).contains("not among the file's nodes", "The weight is te_metric");
    }

    @Test
    void gnpyMayWrapItsTopology() {
        assertThat(Samples.cost(read("{'gnpy-network-topology:topology': " + Samples.GNPY + "}")))
                .isEqualTo(8.5);
    }

    @Test
    void sdxHasUnitsAndPortsThatMayBeDown() {
        IntFunction<String> link =
                port -> "{'ports': ['urn:sdx:port:p:a:%d', 'urn:sdx:port:q:b:1'], 'latency': %1$d, 'bandwidth': %1$d0},"
                        .formatted(port);
        Network network = read("{'links': [" + link.apply(1) + link.apply(2) + link.apply(3) + """
                ], 'nodes': [
                 {'id': 'urn:sdx:node:p:a', 'name': 'a', 'ports': [{'id': 'urn:sdx:port:p:a:1', 'state': 'disabled'},
                  {'id': 'urn:sdx:port:p:a:2'}, {'id': 'urn:sdx:port:p:a:3'}]},
                 {'id': 'urn:sdx:node:q:b', 'name': 'b', 'ports': [{'id': 'urn:sdx:port:q:b:1'}]}]}""");
        assertThat(cost(network, "delay<=2000us")).isEqualTo(2);
        assertThat(cost(network, "capacity>=25000Mbps")).isEqualTo(3);
        assertThat(NodeInfo.of(network, 1).domain()).isEqualTo("q");
    }

    @Test
    void linesAreMeasuredAlongTheirCourseAndMeetAtTheirEnds() {
        Network network = read("""
                {'features': [
                 {'geometry': {'type': 'MultiLineString', 'coordinates': [[[0, 0], [0, 1]], [[0, 1], [0, 0], [1, 0, 9]]]}},
                 {'geometry': {'type': 'MultiLineString', 'coordinates': [[[2, 0], [1.0, 0]], [[7, 7], [8, 8]]]}},
                 {'geometry': {'type': 'Polygon'}}]}""");
        assertThat(Tables.cost(network, "0 0", "2 0")).isCloseTo(4 * 111.195, within(0.01));
        assertThat(network.nodes().size()).isEqualTo(5);
        assertThat(Tables.warnings(network)).contains("Split 1 MultiLineString", "Passed over 1 feature");
    }

    @Test
    void projectedCoordinatesAreNoKilometres() {
        Network network = read("{'features': [{'properties': {'u': 'a', 'v': 'b'},"
                + " 'geometry': {'type': 'LineString', 'coordinates': [[500000, 4000], [500100, 4000]]}}]}");
        assertThat(cost(network)).isEqualTo(1);
        assertThat(Tables.warnings(network)).contains("counts hops", "coordinates were ignored");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'ted': {'vertices': [{}, 7]}",
                "'features': [{'geometry': {'type': 'LineString', 'coordinates': [['x']]}}]",
                "'connections': [{'from_node': 'x'}]",
                "'networks': {'network': [{'node': [{'node-id': 'x'}, {'node-id': 'x'}]}]}"
            })
    void nodeLinkJsonStaysWhatItIsWhateverElseItHolds(String member) {
        String nodes = "'nodes': [{'id': 'urn:sdx:node:p:a', 'name': 'a'}, {'id': 'urn:sdx:node:q:b', 'name': 'b'}]";
        String links = "'links': [{'source': 'urn:sdx:node:p:a', 'target': 'urn:sdx:node:q:b', 'cost': 3,"
                + " 'ports': ['urn:sdx:port:p:a:1', 'urn:sdx:port:q:b:1']}]";
        for (List<String> members :
                List.of(List.of(member, nodes, links), List.of(nodes, member, links), List.of(links, nodes, member))) {
            Network network = read("{" + String.join(",", members) + "}");
            assertThat(cost(network)).isEqualTo(3);
            assertThat(network.domains().size()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            {'node': [{'node-id': 'a'},|{}]}                      # line 2: the node has no node-id
            {'ted': {'vertices': [{'vertex-id': 1},|{'vertex-id': 1}]}} # line 2: node '1' is declared twice
            {'connections': [|{'from_node': 'a', 'to_node': 'b'}]} # line 2: there is no element 'a'
            {'elements': [|{'uid': 'f', 'type': 'Fiber'}], 'connections': [{'from_node': 'f'}]} # line 2: the fibre needs a length
            {'links': [|{'ports': ['urn:sdx:port:p:a:1']}]}       # line 2: the link must have two ports
            {'features': [|{'geometry': {'type': 'LineString', 'coordinates': [[1]]}}]} # line 2: each position must be
            """)
    void anErrorNamesItsLine(String file, String message) {
        assertThatThrownBy(() -> read(file.replace('|', '\n'))).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'links': [{'source': 'a', 'target': 'b', 'cost': 1, 'KEY': [17, 42]}, {'source': 'a', 'target': 'b', 'cost': 2, 'data': {'KEY': [42]}}, {'source': 'a', 'target': 'b', 'cost': 3, 'KEY': []}]}",
                "graph [ node [ id 'a' ] node [ id 'b' ] edge [ source 'a' target 'b' cost 1 cost 9 KEY 17 KEY 42 ] edge [ source 'a' target 'b' cost 2 KEY '_networkx_list_start' KEY 42 ] edge [ source 'a' target 'b' cost 3 KEY '[]' ] ]",
                "<gexf><graph><attributes class='edge'><attribute id='0' title='KEY' type='liststring'/></attributes><nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' target='b'><attvalues><attvalue for='0' value='17, 42'/></attvalues></edge><edge source='a' target='b' weight='2'><attvalues><attvalue for='0' value='5|42'/></attvalues></edge><edge source='a' target='b' weight='3'><attvalues><attvalue for='0' value='[]'/></attvalues></edge></edges></graph></gexf>"
            })
    void theGraphFormatsListsAreLists(String file) {
        for (String key : List.of("srlg", "cables")) {
            Network network = read(file.replace("KEY", key));
            assertThat(cost(network, key + "=17")).isEqualTo(1);
            assertThat(cost(network, key + "!=17")).isEqualTo(2);
            assertThat(cost(network, key + "!=42")).isEqualTo(3);
        }
    }
}
