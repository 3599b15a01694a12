package idpc.internal.paper.baselines;

import idpc.internal.network.Graph;
import idpc.internal.paper.LGraphTemplate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A template's arcs between domains, grouped by the domains that they join. Immutable. */
final class InterDomainArcs {
    /** For each domain, the domains that an arc leads to, ascending. */
    final int[][] neighbours;

    /**
     * For each domain and each of its neighbours, the arcs that join them: a tail in the high half, the arc in the low.
     */
    final long[][][] arcs;

    InterDomainArcs(LGraphTemplate template) {
        Graph graph = template.graph();
        List<SortedMap<Integer, LongStream.Builder>> found = Stream.<SortedMap<Integer, LongStream.Builder>>generate(
                        TreeMap::new)
                .limit(graph.domainCount())
                .toList();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = template.firstArc(tail); arc < template.endArc(tail); arc++) {
                if (template.headDomain(arc) != graph.domainOf(tail)) {
                    found.get(graph.domainOf(tail))
                            .computeIfAbsent(template.headDomain(arc), domain -> LongStream.builder())
                            .add((long) tail << 32 | arc);
                }
            }
        }
        neighbours = found.stream()
                .map(border ->
                        border.keySet().stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        arcs = found.stream()
                .map(border -> border.values().stream()
                        .map(joining -> joining.build().toArray())
                        .toArray(long[][]::new))
                .toArray(long[][][]::new);
    }
}
