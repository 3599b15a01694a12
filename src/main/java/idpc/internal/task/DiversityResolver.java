package idpc.internal.task;

import idpc.internal.message.InputException;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkLists;
import idpc.internal.network.Network;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks up the fields of a task that keep routes apart, and refuses those that do not go together. */
final class DiversityResolver {
    private final TaskSpec spec;
    private final Network network;
    private final Consumer<String> warn;

    DiversityResolver(TaskSpec spec, Network network, Consumer<String> warn) {
        this.spec = spec;
        this.network = network;
        this.warn = warn;
    }

    void check() {
        if (spec.disjoint() == null) {
            refuse(spec.group() != null, "a group needs disjoint, which says what its routes may not share");
            refuse(spec.diverseFrom() != null, "diverseFrom needs disjoint, which says what the routes may not share");
            refuse(spec.overlap() != null, "overlap needs disjoint, which says what counts as shared");
        }
        refuse(
                spec.riskValues() != null && spec.risks() == null,
                "riskValues needs risks, which names their attribute");
        refuse(
                spec.isPair() && (spec.via() != null || spec.viaDomains() != null || spec.alternatives() != null),
                "disjoint goes with neither via, viaDomains nor alternatives; in a group, each task may have its own waypoints");
        refuse(
                spec.alternatives() != null && (spec.group() != null || spec.overlap() != null),
                "alternatives goes with neither group nor overlap");
        refuse(
                spec.group() != null && spec.diverseFrom() != null && spec.overlap() != null,
                "overlap is for two routes, so it cannot go with both group and diverseFrom");
        refuse(spec.group() != null && spec.group().isBlank(), "group must be a name");
    }

    private static void refuse(boolean wrong, String cause) {
        if (wrong) {
            throw new InputException(cause);
        }
    }

    @Nullable
    Risks risks(LinkValues values) {
        if (spec.risks() == null) {
            return null;
        }
        LinkLists lists = values.risks(spec.risks(), warn);
        List<String> chosen = spec.riskValues();
        return new Risks(
                lists,
                chosen == null
                        ? null
                        : IntSet.of(chosen.stream().mapToInt(name -> {
                            int risk = name == null ? -1 : lists.find(name);
                            refuse(risk < 0, "no link has the risk " + InputException.quote(String.valueOf(name)));
                            return risk;
                        })));
    }

    /** Null for a task that keeps apart from nothing, or only from its group. */
    @Nullable
    Diversity diversity(@Nullable Risks risks, int source, int target) {
        if (spec.disjoint() == null || (spec.group() != null && spec.diverseFrom() == null)) {
            return null;
        }
        Diversity pair = new Diversity(spec.disjoint(), risks, spec.overlap() != null, new Diversity.Pair());
        if (spec.diverseFrom() == null) {
            return pair;
        }
        refuse(
                spec.diverseFrom().size() < 2 || spec.diverseFrom().stream().anyMatch(Objects::isNull),
                "diverseFrom must list the nodes of a route, at least two");
        int[] nodes = spec.diverseFrom().stream()
                .mapToInt(name -> network.nodes().findNode(name, warn))
                .toArray();
        Set<Resource> barred = new LinkedHashSet<>();
        for (int hop = 1; hop < nodes.length; hop++) {
            boolean there = addLinks(pair, nodes[hop - 1], nodes[hop], barred);
            boolean back = addLinks(pair, nodes[hop], nodes[hop - 1], barred);
            refuse(
                    !there && !back,
                    "diverseFrom is no route: no link joins " + network.nodes().describe(nodes[hop - 1]) + " and "
                            + network.nodes().describe(nodes[hop]));
        }
        Set<Resource> endsOfBoth = pair.ofEnds(network, source, target);
        endsOfBoth.retainAll(pair.ofEnds(network, nodes[0], nodes[nodes.length - 1]));
        barred.removeAll(endsOfBoth);
        return new Diversity(pair.disjoint(), risks, pair.leastOverlap(), new Diversity.Given(barred));
    }

    /** Adds what every link from one node to another uses, and tells whether there is any. */
    private boolean addLinks(Diversity rule, int tail, int head, Set<Resource> used) {
        Graph graph = network.graph();
        int[] arcs = IntStream.range(graph.firstArc(tail), graph.endArc(tail))
                .filter(arc -> graph.head(arc) == head)
                .toArray();
        Arrays.stream(arcs).forEach(arc -> rule.forEachOfArc(network, tail, arc, used::add));
        return arcs.length > 0;
    }
}
