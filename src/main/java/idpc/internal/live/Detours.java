package idpc.internal.live;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.Dijkstra;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which bundles might gain by taking one of a few arcs, from the plain distances to and from each. */
final class Detours {
    /** Past this many arcs, two searches for each would cost more than they save. */
    private static final int MOST_ARCS = 32;
    /** The most arcs that its searches in one direction may look at in all, because they cannot pause. */
    private static final long MOST_WORK = 1_000_000;

    /** The distances to an arc's tail, its weight, and the distances from its head. */
    private record Through(double[] before, double weight, double[] after) {}

    private final Revision revision;
    private final int[] arcs;
    private final Map<String, List<Through>> ofObjective = new HashMap<>();

    Detours(Revision revision, int[] arcs) {
        this.revision = revision;
        this.arcs = arcs;
    }

    /** The distances take in links that are down or full, so a bundle that is ruled out stays so when those open. */
    boolean mayHelp(Bundle bundle) {
        if (arcs.length > MOST_ARCS
                || (long) arcs.length * revision.topology.arcCount() > MOST_WORK
                || bundle.wantsMoreThanCost()
                || bundle.objective.equals("domains")
                || bundle.error != null) {
            return arcs.length > 0;
        }
        double toBeat = bundle.booking.costToBeat();
        for (Through arc : ofObjective.computeIfAbsent(bundle.objective, absent -> measure(bundle))) {
            for (Network.Ends ends : bundle.ends()) {
                if (arc.before()[ends.source()] + arc.weight() + arc.after()[ends.target()] < toBeat) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<Through> measure(Bundle bundle) {
        String metric = bundle.members.get(0).spec.task().minimize();
        Graph graph = new Task(revision.network(), 0, 0)
                .under(TaskSpec.between(null, null).with(draft -> draft.minimize = metric))
                .network()
                .graph();
        Dijkstra forward = new Dijkstra(graph);
        Dijkstra backward = new Dijkstra(graph.reversed());
        return Arrays.stream(arcs)
                .mapToObj(arc -> new Through(
                        backward.distancesFrom(revision.topology.tail(arc)).clone(),
                        graph.weight(arc),
                        forward.distancesFrom(graph.head(arc)).clone()))
                .toList();
    }
}
