package idpc.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.network.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** One random network, written in every format, gives the answer that a plain search finds in the network itself. */
class EveryFormatTest {
    private record Link(int source, int target, double weight) {}

    /**
     * In a template, $s and $t are a link's ends, $w its weight, $S and $T its ends' domains; $n is a node, $d its
     * domain.
     */
    private record Sample(List<Link> links, int[] domains, String weight, String domain) {
        String eachLink(String template, String separator) {
            return links.stream()
                    .map(link -> template.replace("$s", "n" + link.source)
                            .replace("$t", "n" + link.target)
                            .replace("$w", Double.toString(link.weight))
                            .replace("$S", "D" + domains[link.source])
                            .replace("$T", "D" + domains[link.target]))
                    .collect(Collectors.joining(separator));
        }

        String eachNode(String template, String separator) {
            return IntStream.range(0, domains.length)
                    .mapToObj(node -> template.replace("$n", "n" + node).replace("$d", "D" + domains[node]))
                    .collect(Collectors.joining(separator));
        }

        /** Puts the attributes' names for WEIGHT and DOMAIN, and JSON's quotes for backticks. */
        String named(String text) {
            return text.replace("WEIGHT", weight).replace("DOMAIN", domain).replace('`', '"');
        }

        /** The cheapest way on to the last node, given the sets of nodes passed and of domains entered. */
        double optimum(int node, int passed, int entered) {
            double best = node == domains.length - 1 ? 0 : Double.POSITIVE_INFINITY;
            for (Link link : links) {
                int next = link.source == node ? link.target : link.target == node ? link.source : node;
                if ((passed & 1 << next) == 0
                        && (domains[next] == domains[node] || (entered & 1 << domains[next]) == 0)) {
                    best = Math.min(
                            best, link.weight + optimum(next, passed | 1 << next, entered | 1 << domains[next]));
                }
            }
            return best;
        }
    }

    @Property(seed = "14", tries = 60)
    void everyFormatGivesOneAnswer(@ForAll long seed) {
        Sample sample = random(new SplittableRandom(seed));
        double expected = sample.optimum(0, 1, 1 << sample.domains[0]);
        Map<String, Network> networks = tables(sample);
        graphs(sample).forEach((format, text) -> networks.put(format, Tables.read(sample.named(text), null, "")));

        networks.forEach((format, network) -> {
            assertThat(network.nodes().size()).as(format).isEqualTo(sample.domains.length);
            assertThat(network.graph().arcCount()).as(format).isEqualTo(2 * sample.links.size());
            assertThat(Tables.cost(network, "n0", "n" + (sample.domains.length - 1)))
                    .as(format)
                    .isEqualTo(expected);
        });
    }

    private static Sample random(SplittableRandom random) {
        int nodes = random.nextInt(4, 9);
        List<Link> links = new ArrayList<>();
        for (int link = 1; link < 2 * nodes; link++) {
            int target = link < nodes ? link : random.nextInt(1, nodes);
            links.add(new Link(random.nextInt(target), target, random.nextInt(80) / 4.0));
        }
        return new Sample(
                links,
                random.ints(nodes, 0, 4).toArray(),
                List.of("weight", "cost", "length", "latency").get(random.nextInt(4)),
                List.of("domain", "Country", "asn", "country_code").get(random.nextInt(4)));
    }

    private static Map<String, Network> tables(Sample sample) {
        String links = sample.named("source,target,WEIGHT|") + sample.eachLink("$s,$t,$w", "|");
        String nodes = sample.named("id,DOMAIN|") + sample.eachNode("$n,$d", "|");
        String joined = sample.named("u,v,WEIGHT,u_DOMAIN,v_DOMAIN|") + sample.eachLink("$s,$t,$w,$S,$T", "|");
        String dicts = sample.named(sample.eachLink("$s $t {'WEIGHT': $w}", "|"));
        Map<String, Network> networks = new LinkedHashMap<>();
        networks.put("CSV", Tables.read(joined, null, ""));
        networks.put("node table", Tables.read(links, nodes, ""));
        networks.put("no headers", Tables.read(sample.eachLink("$s $t $w", "|"), sample.eachNode("$n $d", "|"), ""));
        networks.put("dicts", Tables.read(dicts, nodes, ""));
        networks.put("one sheet", Tables.read(Workbooks.of("Sheet1", joined), null, ""));
        networks.put("two sheets", Tables.read(Workbooks.of("Sheet1", nodes, "Sheet2", links), null, ""));
        return networks;
    }

    private static Map<String, String> graphs(Sample sample) {
        return Map.of(
                "GML",
                "graph [" + sample.eachNode("node [ id `$n` DOMAIN `$d` ]", "|")
                        + sample.eachLink("edge [ source `$s` target `$t` WEIGHT $w ]", "|") + "]",
                "GraphML",
                "<graphml><key id='d' for='node' attr.name='DOMAIN'/><key id='w' for='edge' attr.name='WEIGHT'/><graph>"
                        + sample.eachNode("<node id='$n'><data key='d'>$d</data></node>", "|")
                        + sample.eachLink("<edge source='$s' target='$t'><data key='w'>$w</data></edge>", "|")
                        + "</graph></graphml>",
                "GEXF",
                "<gexf><graph><attributes class='node'><attribute id='0' title='DOMAIN'/></attributes>"
                        + "<attributes class='edge'><attribute id='0' title='WEIGHT'/></attributes><nodes>"
                        + sample.eachNode(
                                "<node id='$n'><attvalues><attvalue for='0' value='$d'/></attvalues></node>", "|")
                        + "</nodes><edges>"
                        + sample.eachLink(
                                "<edge source='$s' target='$t'><attvalues><attvalue for='0' value='$w'/></attvalues></edge>",
                                "|")
                        + "</edges></graph></gexf>",
                "node-link",
                "{`nodes`: [" + sample.eachNode("{`id`: `$n`, `DOMAIN`: `$d`}", ",") + "], `links`: ["
                        + sample.eachLink("{`source`: `$s`, `target`: `$t`, `WEIGHT`: $w}", ",") + "]}",
                "Cytoscape",
                "{`elements`: {`nodes`: [" + sample.eachNode("{`data`: {`id`: `$n`, `DOMAIN`: `$d`}}", ",")
                        + "], `edges`: ["
                        + sample.eachLink("{`data`: {`source`: `$s`, `target`: `$t`, `WEIGHT`: $w}}", ",") + "]}}",
                "graphology",
                "{`options`: {`type`: `undirected`}, `nodes`: ["
                        + sample.eachNode("{`key`: `$n`, `attributes`: {`DOMAIN`: `$d`}}", ",") + "], `edges`: ["
                        + sample.eachLink("{`source`: `$s`, `target`: `$t`, `attributes`: {`WEIGHT`: $w}}", ",")
                        + "]}");
    }
}
