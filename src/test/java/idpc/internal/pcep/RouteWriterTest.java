package idpc.internal.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.live.Change;
import idpc.internal.live.LiveState;
import idpc.internal.live.Revision;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.task.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Labels on random networks with many ties, against every path that a router could take by them. */
class RouteWriterTest {
    private static final int NODES = 9;

    @Test
    void theLabelsLeaveNoOtherWayAndAreReadBack() {
        int withNodeLabels = 0;
        int tooDeep = 0;
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            LiveState live = LiveState.create(
                    new LiveState.Setup(1, 1, MemoryBudget.unlimited(), event -> {}), "", network(random), null);
            live.change(List.of(new Change(null, random.nextInt(1, 10), null, null, null, null, false, null)));
            Revision revision = live.revision();
            Addresses addresses = new Addresses(revision.network(), null);
            for (int trial = 0; trial < 10; trial++) {
                int source = random.nextInt(NODES);
                int target = (source + random.nextInt(1, NODES)) % NODES;
                List<Route> all = paths(revision, source, target, new ArrayList<>());
                if (all.isEmpty()) {
                    continue;
                }
                Route route = all.get(random.nextInt(all.size()));
                int depth = random.nextInt(1, 5);
                RouteWriter.Written written = new RouteWriter(revision, addresses)
                        .write(route, new Question(null, null, Setup.SEGMENT_ROUTING, Constraints.NONE, depth));
                if (written == null) {
                    assertThat(route.hops()).as("seed %d", seed).isGreaterThan(depth);
                    tooDeep++;
                    continue;
                }
                assertThat(written.hops()).hasSizeLessThanOrEqualTo(depth);
                assertThat(forwardedBy(written.hops(), revision, addresses, source))
                        .as("seed %d", seed)
                        .containsExactly(route.arcs());
                Report report = new Report(
                        0,
                        1,
                        null,
                        Setup.SEGMENT_ROUTING,
                        false,
                        false,
                        null,
                        null,
                        written.hops(),
                        List.of(),
                        Constraints.NONE,
                        null,
                        0);
                assertThat(new RouteReader(revision, addresses)
                                .routesOf(report, source, target)
                                .get(0)
                                .arcs())
                        .containsExactly(route.arcs());
                withNodeLabels += written.followsIgp() ? 1 : 0;
            }
        }
        assertThat(List.of(withNodeLabels, tooDeep)).allMatch(count -> count > 100);
    }

    /** A node's label is 16,000 and its number. */
    private static Network network(SplittableRandom random) {
        StringBuilder gml = new StringBuilder("graph [ directed 1 multigraph 1");
        IntStream.range(0, NODES)
                .forEach(node -> gml.append(
                        " node [ id %d domain \"D%d\" node_sid %d ]".formatted(node, node / 7, 16_000 + node)));
        for (int link = 0; link < 2 * NODES; link++) {
            int tail = link % NODES;
            int head = (tail + (link < NODES ? 1 : random.nextInt(1, NODES))) % NODES;
            gml.append(" edge [ source %d target %d weight %d adj_sid %d ]"
                    .formatted(tail, head, random.nextInt(0, 4), 100 + link));
        }
        return Fixtures.parse(gml + " ]");
    }

    private static List<Route> paths(Revision revision, int source, int target, List<Integer> arcs) {
        Graph graph = revision.network().graph();
        int at = arcs.isEmpty() ? source : graph.head(arcs.get(arcs.size() - 1));
        if (at == target) {
            return List.of(new Route(
                    revision.network(),
                    source,
                    arcs.stream().mapToInt(Integer::intValue).toArray()));
        }
        return IntStream.range(graph.firstArc(at), graph.endArc(at))
                .filter(arc -> !revision.isDown(arc)
                        && graph.head(arc) != source
                        && arcs.stream().noneMatch(taken -> graph.head(taken) == graph.head(arc)))
                .boxed()
                .flatMap(arc ->
                        paths(
                                revision,
                                source,
                                target,
                                Stream.concat(arcs.stream(), Stream.of(arc)).toList())
                                .stream())
                .toList();
    }

    private static int[] forwardedBy(List<Hop> hops, Revision revision, Addresses addresses, int source) {
        IntStream.Builder arcs = IntStream.builder();
        int at = source;
        for (Hop hop : hops) {
            int label = ((Hop.Label) hop).label();
            if (label < 16_000) {
                int arc = addresses
                        .arcsFrom(at)
                        .filter(own -> revision.network().links().of(own) == label - 100)
                        .findFirst()
                        .orElseThrow();
                arcs.add(arc);
                at = revision.network().graph().head(arc);
            } else {
                List<Route> all = paths(revision, at, label - 16_000, List.of());
                double least = all.stream().mapToDouble(Route::cost).min().orElseThrow();
                List<Route> shortest =
                        all.stream().filter(path -> path.cost() == least).toList();
                assertThat(shortest).hasSize(1);
                assertThat(shortest.get(0).crossings()).hasSize(1);
                Arrays.stream(shortest.get(0).arcs()).forEach(arcs::add);
                at = label - 16_000;
            }
        }
        return arcs.build().toArray();
    }
}
