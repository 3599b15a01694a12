package idpc.internal.cli;

import idpc.internal.format.table.QueryColumns;
import idpc.internal.network.Amount;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a task. */
final class TaskOptions {
    @Option(
            names = "--source",
            paramLabel = "NODE",
            description = "An id, or a label in any case. Default: the file's own.")
    @Nullable
    String source;

    @Option(
            names = "--target",
            paramLabel = "NODE",
            description = "An id, or a label in any case. Default: the file's own.")
    @Nullable
    String target;

    @Option(names = "--avoid-node", paramLabel = "NODE", description = "Keep out of a node. May be repeated.")
    List<String> avoidedNodes = new ArrayList<>();

    @Option(names = "--avoid-domain", paramLabel = "DOMAIN", description = "Keep out of a domain. May be repeated.")
    List<String> avoidedDomains = new ArrayList<>();

    @Option(
            names = "--avoid-link",
            arity = "2",
            paramLabel = "NODE",
            description = "Take no link between two nodes. May be repeated.")
    List<String> endsOfAvoidedLinks = new ArrayList<>();

    @Option(
            names = "--links",
            paramLabel = "FILTER",
            description = "Take only links that pass, as in 'capacity>=10'. May be repeated.")
    List<String> linkFilters = new ArrayList<>();

    @Option(names = "--via", paramLabel = "NODE", description = "Pass a node. May be repeated, in order.")
    List<String> via = new ArrayList<>();

    @Option(names = "--via-domain", paramLabel = "DOMAIN", description = "Pass a domain. May be repeated, in order.")
    List<String> viaDomains = new ArrayList<>();

    @Option(
            names = "--max",
            paramLabel = "METRIC=N",
            description = "Limit a route's total, as in delay=30. May be repeated.")
    List<String> limits = new ArrayList<>();

    @Option(
            names = "--minimize",
            paramLabel = "METRIC",
            description = "hops, domains, km or a link attribute. Default: the network's weight.")
    @Nullable
    String minimize;

    @Option(names = "--alternatives", paramLabel = "N", description = "The N cheapest routes that differ, at most 100.")
    @Nullable
    Integer alternatives;

    @Option(
            names = "--distinct",
            paramLabel = "WHAT",
            description = "What alternatives differ in: domains (default), nodes or links.")
    TaskSpec.@Nullable Distinct distinct;

    @Option(
            names = "--disjoint",
            paramLabel = "WHAT",
            description = "The cheapest two routes that share no links, nodes or domains.")
    TaskSpec.@Nullable Disjoint disjoint;

    @Option(
            names = "--risks",
            paramLabel = "ATTRIBUTE",
            description = "A link attribute that lists shared risks, for --disjoint or --what-if risks.")
    @Nullable
    String risks;

    @Option(
            names = "--risk-value",
            paramLabel = "RISK",
            description = "Count only this one of the --risks. May be repeated.")
    List<String> riskValues = new ArrayList<>();

    @Option(
            names = "--diverse-from",
            paramLabel = "NODES",
            description = "One route that is --disjoint from this one, given as A,B,C or as a node for each flag.")
    List<String> diverseFrom = new ArrayList<>();

    @Option(
            names = "--least-overlap",
            description = "If the routes cannot be --disjoint, let them share as little as possible.")
    boolean leastOverlap;

    @Option(
            names = "--start-from",
            paramLabel = "NODES",
            description = "A route to begin from, as in A,B,C or as a node for each flag. It need no longer be legal.")
    List<String> startFrom = new ArrayList<>();

    @Option(
            names = "--bandwidth",
            paramLabel = "AMOUNT",
            description = "With --capacity: what each task needs that has no bandwidth of its own, as in 2.5Gbps.")
    @Nullable
    String bandwidth;

    TaskSpec spec() {
        return TaskSpec.between(source, target)
                .avoiding(avoidedNodes, avoidedDomains)
                .with(task -> {
                    task.avoidLinks = IntStream.range(0, endsOfAvoidedLinks.size() / 2)
                            .mapToObj(link -> endsOfAvoidedLinks.subList(2 * link, 2 * link + 2))
                            .toList();
                    task.linkFilters = linkFilters;
                    task.via = via;
                    task.viaDomains = viaDomains;
                    task.max = QueryColumns.withLimits(Map.of(), limits);
                    task.minimize = minimize;
                    task.alternatives = alternatives;
                    task.distinct = distinct;
                    task.disjoint = disjoint;
                    task.risks = risks;
                    task.riskValues = riskValues;
                    task.diverseFrom = nodesOf(diverseFrom);
                    task.overlap = leastOverlap ? TaskSpec.Overlap.LEAST : null;
                    task.startFrom = nodesOf(startFrom);
                    task.bandwidth = bandwidth == null ? null : Amount.ofBandwidth(bandwidth);
                });
    }

    private static List<String> nodesOf(List<String> flags) {
        return flags.size() == 1 ? List.of(flags.get(0).split(",", -1)) : flags;
    }
}
