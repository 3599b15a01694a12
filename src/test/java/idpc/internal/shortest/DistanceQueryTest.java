package idpc.internal.shortest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.PlainLoop;
import idpc.RandomNetworks;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Roads;
import idpc.internal.network.ArcList;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each stage of preparation against Bellman-Ford. One scratch serves all the cases, so what one leaves must not disturb
 * the next.
 */
class DistanceQueryTest {
    private static final TimeSlice AT_ONCE = TimeSlice.of(Duration.ZERO);
    private final AStar search = new AStar(1000);
    private final Lookup lookup = new Lookup();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void pathsAndDistancesAreExact(int parts) {
        int connected = 0;
        for (long seed = 0; seed < 900; seed++) {
            Graph graph = RandomNetworks.any(seed).graph();
            PreparedGraph prepared = PlainLoop.prepared(graph, parts);
            assertThat(prepared.landmarks() != null).isEqualTo(parts >= 1);
            assertThat(prepared.hubLabels() != null).isEqualTo(parts == 2);
            SplittableRandom random = new SplittableRandom(seed);
            for (int i = 0; i < 4; i++) {
                Network.Ends ends =
                        new Network.Ends(random.nextInt(graph.nodeCount()), random.nextInt(graph.nodeCount()));
                connected += check(graph, prepared, ends, i == 3 ? (tail, arc) -> arc % 7 != 0 : null) ? 1 : 0;
            }
        }
        assertThat(connected).isGreaterThan(1000);
    }

    @Test
    void aHierarchyGivesExactPathsAndDistances() {
        int connected = 0;
        for (long seed = 0; seed < 600; seed++) {
            // On roads, some targets are too far for the search that begins without the hierarchy.
            Graph graph = (seed % 100 == 0 ? Roads.generate(900, 5, seed) : RandomNetworks.any(seed)).graph();
            Hierarchy hierarchy = requireNonNull(hierarchyOf(graph, Long.MAX_VALUE));
            SplittableRandom random = new SplittableRandom(seed);
            for (int i = 0; i < 4; i++) {
                Network.Ends ends =
                        new Network.Ends(random.nextInt(graph.nodeCount()), random.nextInt(graph.nodeCount()));
                connected += check(
                                graph,
                                new HierarchyQuery(graph, hierarchy, ends, search, lookup),
                                ends,
                                Graph.ArcFilter.ALL)
                        ? 1
                        : 0;
                assertThat(IntStream.range(0, graph.nodeCount())
                                .mapToDouble(hierarchy.from(ends.source(), lookup)::at)
                                .toArray())
                        .containsExactly(
                                distancesTo(ends.source(), graph.reversed(), Graph.ArcFilter.ALL), within(1e-9));
            }
        }
        assertThat(connected).isGreaterThan(1000);
    }

    @Test
    void aHierarchyIsGivenUpOnADenseGraphOrForLackOfMemory() {
        SplittableRandom random = new SplittableRandom(1);
        ArcList arcs = new ArcList();
        for (int i = 0; i < 200_000; i++) {
            arcs.add(random.nextInt(1000), random.nextInt(1000), random.nextInt(100, 200));
        }
        assertThat(hierarchyOf(arcs.toGraph(new int[1000], 1), Long.MAX_VALUE)).isNull();
        Graph roads = Roads.generate(900, 5, 1).graph();
        long needed = requireNonNull(hierarchyOf(roads, Long.MAX_VALUE)).bytes();
        assertThat(hierarchyOf(roads, needed * 9 / 10)).isNull();
    }

    @Test
    void aLargeGraphGetsAHierarchyInPlaceOfItsLandmarks() {
        ArcList arcs = new ArcList();
        int nodes = 50_001;
        for (int node = 1; node < nodes; node++) {
            arcs.add(node - 1, node, 1);
            arcs.add(node, node - 1, 2);
        }
        PreparedGraph prepared = PlainLoop.prepared(arcs.toGraph(new int[nodes], 1), 2);
        assertThat(prepared.landmarks()).isNull();
        assertThat(prepared.hierarchy()).isNotNull();
        assertThat(prepared.boundsFrom(nodes - 1, lookup).at(0)).isEqualTo(2 * (nodes - 1));
    }

    private static Hierarchy hierarchyOf(Graph graph, long mostBytes) {
        HierarchyBuilder builder =
                new HierarchyBuilder(graph, graph.reversed(), graph.isSymmetric(graph.reversed()), mostBytes);
        Hierarchy hierarchy = null;
        while (hierarchy == null && !builder.hasGivenUp()) {
            hierarchy = builder.advance(AT_ONCE);
        }
        return hierarchy;
    }

    /** The landmarks' ints hold neither the smallest nor the largest of these weights. */
    @Test
    void landmarksNeverOverestimateWeightsOfAnySize() {
        for (long seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ArcList arcs = new ArcList();
            for (int i = 0; i < 90; i++) {
                double weight = Math.pow(10, random.nextDouble(-6, seed % 3 == 0 ? 15 : 1));
                arcs.add(random.nextInt(30), random.nextInt(30), seed % 2 == 0 ? Math.rint(weight) : weight);
            }
            Graph graph = arcs.toGraph(new int[30], 1);
            Potential bounds = PlainLoop.prepared(graph, 1).landmarks().from(0);
            double[] fromSource = distancesTo(0, graph.reversed(), Graph.ArcFilter.ALL);
            for (int node = 0; node < 30; node++) {
                assertThat(bounds.at(node)).isLessThanOrEqualTo(fromSource[node]);
            }
        }
    }

    @Test
    void aPreparationWaitsUntilItPaysAndKeepsWithinItsMemory() {
        Graph graph = Roads.generate(5000, 10, 1).graph();
        long memory = 700_000;
        PreparedGraphs all = PlainLoop.preparedAtOnce(memory);
        all.noteQuestion(graph, all.of(graph), graph.nodeCount(), 0);
        assertThat(all.of(graph).bytes()).isZero();
        all.expect(graph, 10);
        assertThat(all.of(graph).bytes()).isZero();
        all.expect(graph, 100);
        assertThat(all.of(graph).landmarks()).isNotNull();
        all.noteQuestion(graph, all.of(graph), graph.nodeCount(), 10_000);
        assertThat(all.prepareNext(graph)).isFalse();
        assertThat(all.of(graph).hubLabels()).isNull();
        assertThat(all.of(graph).bytes()).isBetween(memory / 2, memory);
    }

    private boolean check(Graph graph, PreparedGraph prepared, Network.Ends ends, Graph.ArcFilter filter) {
        DistanceQuery query = DistanceQuery.of(graph, prepared, ends, filter, search, lookup);
        return check(graph, query, ends, requireNonNullElse(filter, Graph.ArcFilter.ALL));
    }

    private static boolean check(Graph graph, DistanceQuery query, Network.Ends ends, Graph.ArcFilter allowed) {
        double[] expected = distancesTo(ends.target(), graph, allowed);
        PlainLoop.until(() -> query.findPath(AT_ONCE));
        int[] arcs = query.path();
        if (arcs == null) {
            assertThat(expected[ends.source()]).isInfinite();
            return false;
        }
        int at = ends.source();
        for (int arc : arcs) {
            assertThat(arc >= graph.firstArc(at) && arc < graph.endArc(at) && allowed.keeps(at, arc))
                    .isTrue();
            at = graph.head(arc);
        }
        assertThat(at).isEqualTo(ends.target());
        assertThat(Arrays.stream(arcs).mapToDouble(graph::weight).sum())
                .isCloseTo(expected[ends.source()], within(1e-9));
        PlainLoop.until(() -> query.prepareDistances(AT_ONCE));
        double[] fromSource = distancesTo(ends.source(), graph.reversed(), Graph.ArcFilter.ALL);
        for (int node = 0; node < expected.length; node++) {
            while (fromSource[node] < Double.POSITIVE_INFINITY
                    && query.remainingAtLeast(node) < Double.POSITIVE_INFINITY
                    && !query.isExact(node)) {
                assertThat(query.remainingAtLeast(node)).isLessThanOrEqualTo(expected[node] + 1e-9);
                query.tighten(node, 1);
            }
            if (fromSource[node] < Double.POSITIVE_INFINITY) {
                assertThat(query.remainingAtLeast(node)).isCloseTo(expected[node], within(1e-9));
            }
        }
        return true;
    }

    private static double[] distancesTo(int target, Graph graph, Graph.ArcFilter allowed) {
        double[] distance = new double[graph.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[target] = 0;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int tail = distance.length - 1; tail >= 0; tail--) {
                for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                    if (allowed.keeps(tail, arc) && graph.weight(arc) + distance[graph.head(arc)] < distance[tail]) {
                        distance[tail] = graph.weight(arc) + distance[graph.head(arc)];
                        changed = true;
                    }
                }
            }
        }
        return distance;
    }
}
