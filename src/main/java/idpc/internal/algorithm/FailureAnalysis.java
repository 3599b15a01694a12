package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.Failure;
import idpc.internal.result.Failures;
import idpc.internal.result.Findings;
import idpc.internal.result.Improvement;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.WhatIf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The what-if analysis of one task: for each part of its best answer, a task of its own without that part. When a
 * better answer turns up, the parts change with it. A new part begins with the answer before, which did not use it.
 */
final class FailureAnalysis {
    /** A failure's task, figures and result, without its routes. */
    private static final long BYTES_PER_FAILURE = 1500;

    /** A task's whole report is read at once, with the names of all its routes. */
    private static final long BYTES_PER_HOP = 160;

    /** A result, and the findings that it was made from. */
    private record Report(List<Findings> findings, TaskResult result) {}

    private final BestKnown intact;
    private final WhatIf kind;
    private final Map<Integer, BestKnown> byPart = new TreeMap<>();
    /** The answer whose parts have tasks. */
    private BestKnown.Checked covered = BestKnown.Checked.NONE;

    private @Nullable Report report;

    FailureAnalysis(BestKnown intact, WhatIf kind) {
        this.intact = intact;
        this.kind = kind;
    }

    /** The task with nothing failed. */
    BestKnown intact() {
        return intact;
    }

    List<BestKnown> failures() {
        return List.copyOf(byPart.values());
    }

    FailureAnalysis restoredFrom(Checkpoint.TaskState state) {
        FailureAnalysis restored = new FailureAnalysis(intact.restoredFrom(state.withFailures(null)), kind);
        Map<Integer, Checkpoint.TaskState> states = requireNonNullElse(state.failures(), Map.of());
        restored.update(0);
        restored.byPart.replaceAll((part, blank) ->
                states.containsKey(part) ? byPart.getOrDefault(part, blank).restoredFrom(states.get(part)) : blank);
        return restored;
    }

    FailureAnalysis copy() {
        FailureAnalysis copy = new FailureAnalysis(intact.copy(), kind);
        byPart.forEach((part, failure) -> copy.byPart.put(part, failure.copy()));
        copy.covered = covered;
        return copy;
    }

    /**
     * Takes over any better answer that a failure's task has found. Then replaces the failures by one for each part of
     * the best answer, and returns those that need a new task.
     */
    List<BestKnown> update(long evaluations) {
        byPart.values().stream()
                .min(Comparator.comparingDouble(BestKnown::cost))
                .ifPresent(cheapest -> intact.offer(cheapest.answer(), evaluations));
        if (coversBestAnswer()) {
            return List.of();
        }
        Set<Integer> parts =
                new LinkedHashSet<>(kind.partsOf(intact.task(), intact.answer().routes()));
        byPart.forEach((part, failure) -> {
            if (!parts.contains(part)) {
                failure.abandon();
            }
        });
        byPart.keySet().retainAll(parts);
        parts.removeAll(byPart.keySet());
        List<BestKnown> added = new ArrayList<>();
        for (int part : parts) {
            BestKnown failure = new BestKnown(kind.without(part, intact.task()));
            failure.offer(covered, 0);
            byPart.put(part, failure);
            added.add(failure);
        }
        covered = intact.answer();
        return added;
    }

    private boolean coversBestAnswer() {
        return intact.answer().routes().equals(covered.routes());
    }

    /** A report must not change the search. So if the analysis is due for an update, a copy gets that. */
    private FailureAnalysis upToDate() {
        if (coversBestAnswer() && byPart.values().stream().noneMatch(failure -> failure.cost() < intact.cost())) {
            return this;
        }
        FailureAnalysis copy = copy();
        List<Improvement> improvements = intact.improvements();
        copy.update(
                improvements.isEmpty()
                        ? 0
                        : improvements.get(improvements.size() - 1).evaluations());
        return copy;
    }

    TaskResult result() {
        List<Findings> findings = Stream.concat(Stream.of(intact), byPart.values().stream())
                .map(BestKnown::findings)
                .toList();
        if (report == null || !report.findings().equals(findings)) {
            report = new Report(findings, upToDate().describe());
        }
        return report.result();
    }

    private TaskResult describe() {
        Task task = intact.task();
        List<Failure> failures = Failures.describe(
                task,
                intact.findings(),
                kind,
                part -> requireNonNull(byPart.get(part)).findings());
        return TaskResults.describe(task, intact.findings(), intact.improvements(), failures);
    }

    Checkpoint.TaskState state() {
        FailureAnalysis current = upToDate();
        Map<Integer, Checkpoint.TaskState> states = new TreeMap<>();
        current.byPart.forEach((part, failure) -> states.put(part, failure.state()));
        return current.intact.state().withFailures(states);
    }

    /** About the most heap that it takes. Each failure's route is taken to be as long as the answer. */
    long bytes() {
        long hops = covered.routes().stream().mapToLong(Route::hops).sum();
        return intact.routeBytes() + byPart.size() * (BYTES_PER_FAILURE + BYTES_PER_HOP * hops);
    }
}
