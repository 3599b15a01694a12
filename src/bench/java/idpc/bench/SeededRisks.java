package idpc.bench;

import idpc.internal.network.Coordinates;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import idpc.internal.network.Twins;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gives a network's links the attribute "srlg". At one junction in five, two links leave in one duct. Where there are
 * coordinates, there is also a disc for every fifty nodes, with the radius of a median link, for all that cross it.
 */
final class SeededRisks {
    static final String ATTRIBUTE = "srlg";

    private final Network network;
    private final Graph graph;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Integer, Set<String>> risksOf = new HashMap<>();

    private SeededRisks(Network network) {
        this.network = network;
        this.graph = network.graph();
    }

    static Network addedTo(Network network) {
        SeededRisks risks = new SeededRisks(network);
        risks.addDucts();
        if (network.coordinates() != null) {
            risks.addDiscs(network.coordinates());
        }
        return risks.network();
    }

    private void add(int arc, String risk) {
        risksOf.computeIfAbsent(network.links().of(arc), link -> new TreeSet<>())
                .add(risk);
    }

    private void addDucts() {
        for (int node = 0; node < graph.nodeCount(); node++) {
            String duct = "duct" + node;
            if (graph.endArc(node) - graph.firstArc(node) >= 3 && random.nextInt(5) == 0) {
                random.ints(graph.firstArc(node), graph.endArc(node))
                        .distinct()
                        .limit(2)
                        .forEach(arc -> add(arc, duct));
            }
        }
    }

    /** It takes degrees for a plane, which is good enough to draw risks by. */
    private void addDiscs(Coordinates where) {
        Line2D[] lines = new Line2D[graph.arcCount()];
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                int head = graph.head(arc);
                lines[arc] = new Line2D.Double(
                        where.longitudes()[tail],
                        where.latitudes()[tail],
                        where.longitudes()[head],
                        where.latitudes()[head]);
            }
        }
        double radius = Bench.median(Arrays.stream(lines)
                .map(line -> line.getP1().distance(line.getP2()))
                .toList());
        for (int disc = 0; disc < graph.nodeCount() / 50; disc++) {
            Rectangle2D around = lines[random.nextInt(lines.length)].getBounds2D();
            for (int arc = 0; arc < lines.length; arc++) {
                if (lines[arc].ptSegDistSq(around.getCenterX(), around.getCenterY()) <= radius * radius) {
                    add(arc, "disc" + disc);
                }
            }
        }
    }

    private Network network() {
        Links old = network.links();
        List<String> values = IntStream.range(0, old.count())
                .mapToObj(link -> String.join(";", risksOf.getOrDefault(link, Set.of())))
                .toList();
        Map<String, LinkAttribute> attributes = new LinkedHashMap<>(old.attributes());
        attributes.put(
                ATTRIBUTE,
                new LinkAttribute.Text(IntStream.range(0, old.count()).toArray(), values));
        BitSet backward = new BitSet();
        IntStream.range(0, graph.arcCount()).filter(old::isBackward).forEach(backward::set);
        Links links = new Links(
                old.count(),
                IntStream.range(0, graph.arcCount()).map(old::of).toArray(),
                backward,
                attributes,
                old.weightUnit(),
                IntStream.range(0, old.count())
                        .map(link -> old.twinOf(link) == link ? Twins.NONE : old.twinOf(link))
                        .toArray());
        return new Network(
                network.name(),
                graph,
                links,
                network.nodes(),
                network.domains(),
                network.ends(),
                network.traits(),
                network.coordinates(),
                network.edgeDomains(),
                network.routers(),
                network.warnings());
    }
}
