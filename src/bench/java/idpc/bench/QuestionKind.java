package idpc.bench;

import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.TaskResult;
import idpc.internal.task.TaskSpec;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of constrained question. Where it can, each is drawn so that it rules out the best plain route. */
enum QuestionKind {
    AVOID_LINK,
    LINK_FILTER,
    VIA_NODE,
    VIA_THREE_NODES,
    VIA_DOMAIN,
    MAX_HOPS,
    MAX_DOMAINS,
    FEWEST_HOPS,
    FEWEST_DOMAINS,
    THREE_BY_DOMAINS,
    THREE_BY_NODES,
    LINK_DISJOINT,
    NODE_DISJOINT,
    DOMAIN_DISJOINT,
    NODE_DISJOINT_WITH_MAX_HOPS,
    THREE_BY_LINKS,
    DIVERSE_FROM,
    RISK_DISJOINT,
    NODE_AND_RISK_DISJOINT,
    LEAST_OVERLAP,
    GROUP_WITH_THE_SAME_ENDS,
    GROUP_WITH_NEAR_ENDS;

    private static final int STEPS_TO_A_NEAR_END = 3;

    /**
     * A pair joins junctions, because most other nodes lie on a dead end, where it is trivial that there is none. A
     * ring or a tree has too few junctions.
     */
    boolean suitsAsEnd(Graph graph, int node) {
        boolean pair = compareTo(LINK_DISJOINT) >= 0 && this != THREE_BY_LINKS && this != LEAST_OVERLAP;
        return !pair
                || graph.arcCount() <= 2 * graph.nodeCount()
                || IntStream.range(graph.firstArc(node), graph.endArc(node))
                                .map(graph::head)
                                .distinct()
                                .count()
                        >= 3;
    }

    /** A question of this kind between the ends of a plain result that has a route of at least one hop. */
    List<TaskSpec> draw(Network network, TaskResult plain, SplittableRandom random) {
        TaskSpec first = drawOne(network, plain, random);
        return switch (this) {
            case GROUP_WITH_THE_SAME_ENDS -> Collections.nCopies(3, first);
            case GROUP_WITH_NEAR_ENDS ->
                Stream.concat(
                                Stream.of(first),
                                Stream.generate(() -> first.withEnds(
                                                near(plain.source(), network, random),
                                                near(plain.target(), network, random)))
                                        .limit(2))
                        .toList();
            default -> List.of(first);
        };
    }

    /** The first junction that a random walk meets after a few steps. */
    private String near(String end, Network network, SplittableRandom random) {
        Graph graph = network.graph();
        return network.nodes()
                .id(IntStream.iterate(
                                network.nodes().find(end, "node"),
                                node -> graph.head(random.nextInt(graph.firstArc(node), graph.endArc(node))))
                        .skip(STEPS_TO_A_NEAR_END)
                        .filter(node -> suitsAsEnd(graph, node))
                        .findFirst()
                        .orElseThrow());
    }

    private TaskSpec drawOne(Network network, TaskResult plain, SplittableRandom random) {
        List<String> path = plain.path();
        int hop = random.nextInt(path.size() - 1);
        double heaviest = IntStream.range(1, path.size())
                .mapToDouble(stop -> plain.stops().get(stop).cost()
                        - plain.stops().get(stop - 1).cost())
                .max()
                .orElseThrow();
        // The domain of a random arc, so that a domain is as likely as it is large.
        String domain = network.domains()
                .id(network.domainAfter(random.nextInt(network.graph().arcCount())));
        String node = network.nodes().id(random.nextInt(network.nodes().size()));
        return TaskSpec.between(plain.source(), plain.target()).with(task -> {
            switch (this) {
                case AVOID_LINK -> task.avoidLinks = List.of(path.subList(hop, hop + 2));
                case LINK_FILTER -> task.linkFilters = List.of("weight<" + Numbers.plain(heaviest));
                case VIA_NODE -> task.via = List.of(node);
                case VIA_THREE_NODES ->
                    task.via = random.ints(0, network.nodes().size())
                            .distinct()
                            .limit(3)
                            .mapToObj(network.nodes()::id)
                            .toList();
                case NODE_DISJOINT_WITH_MAX_HOPS -> {
                    task.disjoint = TaskSpec.Disjoint.NODES;
                    task.max = Map.of("hops", Amount.of(path.size() + random.nextInt(4)));
                }
                case VIA_DOMAIN -> task.viaDomains = List.of(domain);
                case MAX_HOPS -> task.max = Map.of("hops", Amount.of(Math.floor(0.9 * (path.size() - 1))));
                case MAX_DOMAINS ->
                    task.max = Map.of(
                            "domains", Amount.of(Math.max(1.0, plain.domains().size() - 1)));
                case FEWEST_HOPS -> task.minimize = "hops";
                case FEWEST_DOMAINS -> task.minimize = "domains";
                case THREE_BY_DOMAINS, THREE_BY_NODES, THREE_BY_LINKS -> {
                    task.alternatives = 3;
                    task.distinct = TaskSpec.Distinct.valueOf(name().substring("THREE_BY_".length()));
                }
                case LINK_DISJOINT -> task.disjoint = TaskSpec.Disjoint.LINKS;
                case NODE_DISJOINT -> task.disjoint = TaskSpec.Disjoint.NODES;
                case DOMAIN_DISJOINT -> task.disjoint = TaskSpec.Disjoint.DOMAINS;
                default -> {
                    task.risks = SeededRisks.ATTRIBUTE;
                    task.disjoint = this == NODE_AND_RISK_DISJOINT || this == LEAST_OVERLAP
                            ? TaskSpec.Disjoint.NODES
                            : TaskSpec.Disjoint.LINKS;
                    task.overlap = this == LEAST_OVERLAP ? TaskSpec.Overlap.LEAST : null;
                    task.diverseFrom = this == DIVERSE_FROM ? path : null;
                    task.group = name().startsWith("GROUP") ? "group" : null;
                }
            }
        });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
