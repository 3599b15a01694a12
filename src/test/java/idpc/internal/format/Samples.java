package idpc.internal.format;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.internal.network.Network;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** One network in every format. From a to e the rule forces a cost of 8.5, where 4 would do without it. */
final class Samples {
    static final String TEXT = "5 4\n1 5\n1\n2 4\n3\n5\n1 2 1\n2 3 1\n3 4 1\n2 4 6.5\n4 5 1\n";
    static final String EDU = "4 3\n1 4\n1 2 1 1\n2 3 1 2\n3 4 1 1\n3 4 6.5 3\n";
    static final String CSV = """
            source,target,weight,source_domain,target_domain
            a,Besançon,1,P,Q
            Besançon,c,1,Q,R
            c,d,1,R,Q
            Besançon,d,6.5,Q,Q
            d,e,1,Q,S
            """;
    static final String GML = """
            Creator "a test"
            graph [
              node [ id 1 label "a" Country "P" graphics [ x 1 y 2 ] ]
              node [ id 2 label "Besançon" Country "Q" ]
              node [ id 3 label "c &amp; co" Country "R" ]
              node [ id 4 label "d" Country "Q" ]
              node [ id 5 label "e" Country "S" ]
              edge [ source 1 target 2 weight 1 ]
              edge [ source 2 target 3 weight 1 ]
              edge [ source 3 target 4 weight 1 ]
              edge [ source 2 target 4 weight 6.5 ]
              edge [ source 4 target 5 weight 1 ]
            ]
            """;
    static final String GRAPHML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
            <key id="d" for="node" attr.name="domain"><default>Q</default></key>
            <key id="w" for="edge" attr.name="Cost"><default>1</default></key>
            <graph edgedefault="directed">
            <edge source="a" target="Besançon"/>
            <node id="a"><data key="d">P</data></node>
            <node id="Besançon"/>
            <node id="c"><data key="d"><![CDATA[R]]></data></node>
            <node id="d"/>
            <node id="e"><data key="d">S</data></node>
            <edge source="Besançon" target="c"/>
            <edge source="c" target="d"/>
            <edge source="d" target="Besançon" directed="false"><data key="w">6.5</data></edge>
            <edge source="d" target="e"/>
            </graph>
            </graphml>
            """;
    static final String JSON = """
            {"directed": false, "graph": {}, "nodes": [
              {"id": "a", "domain": "P"}, {"id": "Besançon", "domain": "Q"}, {"id": [1, 2], "domain": "R"},
              {"id": 4, "domain": "Q"}, {"id": "e", "domain": "S", "lat": NaN}],
             "links": [
              {"source": "a", "target": "Besançon", "weight": 1},
              {"source": "Besançon", "target": [1, 2], "weight": 1},
              {"source": [1, 2], "target": 4, "weight": 1},
              {"source": "Besançon", "target": 4, "weight": 6.5},
              {"source": 4, "target": "e", "weight": 1}]}
            """;
    static final String RFC_8345 = """
            {"ietf-network:networks": {"network": [{"network-id": "core", "node": [
              {"node-id": "a", "te": {"te-node-attributes": {"domain-id": 1}}},
              {"node-id": "Besançon", "te": {"te-node-attributes": {"domain-id": 2}},
               "termination-point": [{"tp-id": "0", "te-tp-id": "10.0.0.1"}]},
              {"node-id": "c", "te": {"te-node-attributes": {"domain-id": 3}}},
              {"node-id": "d", "te": {"te-node-attributes": {"domain-id": 2}}},
              {"node-id": "e", "te": {"te-node-attributes": {"domain-id": 4}}}],
             "ietf-network-topology:link": [
              {"source": {"source-node": "a"}, "destination": {"dest-node": "Besançon"}, "TE-metric": 1,
               "te": {"te-link-attributes": {"administrative-group": "00:01", "max-link-bandwidth": "0x1.2p30"}}},
              {"source": {"source-node": "Besançon"}, "destination": {"dest-node": "c"}, "TE-metric": 1},
              {"source": {"source-node": "c"}, "destination": {"dest-node": "d"}, "TE-metric": 1},
              {"source": {"source-node": "Besançon"}, "destination": {"dest-node": "d"}, "TE-metric": 6.5},
              {"source": {"source-node": "d"}, "destination": {"dest-node": "e"}, "TE-metric": 1}]}]}}
            """;
    static final String FRR = """
            {"ted": {"vertices": [
              {"vertex-id": 1, "name": "a", "asn": 1, "router-id": "10.0.0.1", "segment-routing": {"srgb-lower": 100}},
              {"vertex-id": 2, "name": "Besançon", "asn": 2}, {"vertex-id": 3, "name": "c", "asn": 3},
              {"vertex-id": 4, "name": "d", "asn": 2}, {"vertex-id": 5, "name": "e", "asn": 4}],
             "edges": [
              {"local-vertex-id": 1, "remote-vertex-id": 2, "metric": 1, "edge-attributes": {"max-link-bandwidth": 1e9}},
              {"local-vertex-id": 2, "remote-vertex-id": 3, "metric": 1},
              {"local-vertex-id": 3, "remote-vertex-id": 4, "metric": 1},
              {"local-vertex-id": 2, "remote-vertex-id": 4, "metric": 6.5},
              {"local-vertex-id": 4, "remote-vertex-id": 5, "metric": 1}],
             "subnets": [{"subnet-id": "10.0.0.1/32", "vertex-id": 1, "segment-routing": {"pref-sid": 1, "flags": "0x40"}}]}}
            """;
    static final String GNPY = """
            {"elements": [
              {"uid": "a", "type": "Roadm", "metadata": {"location": {"country": "P"}}},
              {"uid": "Besançon", "type": "Roadm", "metadata": {"location": {"country": "Q"}}},
              {"uid": "c", "type": "Roadm", "metadata": {"location": {"country": "R"}}},
              {"uid": "d", "type": "Roadm", "metadata": {"location": {"country": "Q"}}},
              {"uid": "e", "type": "Transceiver", "metadata": {"location": {"country": "S"}}},
              {"uid": "f1", "type": "Fiber", "params": {"length": 8, "length_units": "km"}},
              {"uid": "amp", "type": "Edfa"},
              {"uid": "f2", "type": "RamanFiber", "params": {"length": 500, "length_units": "m"}}],
             "connections": [
              {"from_node": "a", "to_node": "Besançon"}, {"from_node": "Besançon", "to_node": "c"},
              {"from_node": "c", "to_node": "d"}, {"from_node": "Besançon", "to_node": "f1"},
              {"from_node": "f1", "to_node": "amp"}, {"from_node": "amp", "to_node": "f2"},
              {"from_node": "f2", "to_node": "d"}, {"from_node": "d", "to_node": "e"}]}
            """;
    static final String SDX = """
            {"nodes": [
              {"id": "urn:sdx:node:p:a", "name": "a", "ports": [{"id": "urn:sdx:port:p:a:1"}]},
              {"id": "urn:sdx:node:q:b", "name": "Besançon", "ports": [{"id": "urn:sdx:port:q:b:1"}]},
              {"id": "urn:sdx:node:r:c", "name": "c", "ports": [{"id": "urn:sdx:port:r:c:1"}]},
              {"id": "urn:sdx:node:q:d", "name": "d", "ports": [{"id": "urn:sdx:port:q:d:1"}]},
              {"id": "urn:sdx:node:s:e", "name": "e"}],
             "links": [
              {"ports": ["urn:sdx:port:p:a:1", "urn:sdx:port:q:b:1"], "latency": 1},
              {"ports": ["urn:sdx:port:q:b:1", "urn:sdx:port:r:c:1"], "latency": 1},
              {"ports": ["urn:sdx:port:r:c:1", "urn:sdx:port:q:d:1"], "latency": 1},
              {"ports": ["urn:sdx:port:q:b:1", "urn:sdx:port:q:d:1"], "latency": 6.5},
              {"ports": ["urn:sdx:port:q:d:1", {"id": "urn:sdx:port:s:e:1", "node": "urn:sdx:node:s:e"}], "latency": 1}]}
            """;
    static final String GEOJSON = """
            {"type": "FeatureCollection", "features": [
              {"properties": {"name": "a", "domain": "P"}, "geometry": {"type": "Point", "coordinates": [1, 0]}},
              {"properties": {"name": "Besançon", "domain": "Q"}, "geometry": {"type": "Point", "coordinates": [2, 0]}},
              {"properties": {"name": "c", "domain": "R"}, "geometry": {"type": "Point", "coordinates": [3, 0]}},
              {"properties": {"name": "d", "domain": "Q"}, "geometry": {"type": "Point", "coordinates": [4, 0]}},
              {"properties": {"cost": 1}, "geometry": {"type": "LineString", "coordinates": [[1, 0], [2, 0]]}},
              {"properties": {"cost": 1}, "geometry": {"type": "MultiLineString", "coordinates": [[[2, 0], [3, 0]]]}},
              {"properties": {"cost": 1, "from": "c", "to": "d"}, "geometry": null},
              {"properties": {"cost": 6.5}, "geometry": {"type": "LineString", "coordinates": [[2, 0], [3, 1], [4, 0]]}},
              {"properties": {"cost": 1, "source": "d", "target": "e", "target_domain": "S"}}]}
            """;
    /** The samples by their format, after which a space and the name of a dialect may follow. */
    static final Map<String, String> ALL = Map.ofEntries(
            Map.entry("text", TEXT),
            Map.entry("edu", EDU),
            Map.entry("csv", CSV),
            Map.entry("gml", GML),
            Map.entry("graphml", GRAPHML),
            Map.entry("json", JSON),
            Map.entry("json of RFC 8345", RFC_8345),
            Map.entry("json of FRR", FRR),
            Map.entry("json of GNPy", GNPY),
            Map.entry("json of SDX", SDX),
            Map.entry("json of lines", GEOJSON));

    private Samples() {}

    static Set<String> formats() {
        return new TreeSet<>(ALL.keySet());
    }

    static double cost(Network network) {
        return BruteForce.optimum(
                network.ends() == null ? Task.resolve(TaskSpec.between("a", "e"), network) : Fixtures.task(network));
    }
}
