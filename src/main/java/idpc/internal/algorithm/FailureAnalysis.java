package idpc.internal.algorithm;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.Failure;
import idpc.internal.result.Failures;
import idpc.internal.result.Findings;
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

/**
 * The what-if analysis of one task: for each part of its best answer, a task of its own without that part. When a better answer
 * turns up, the parts change with it. A part that is new begins with the answer before, which did not use it.
 */
final class FailureAnalysis {
    /** A failure's task, figures and result, without its routes. */
    private static final long BYTES_PER_FAILURE = 1500;

    /** A task's whole report is read at once, with the names of all its routes. */
    private static final long BYTES_PER_HOP = 160;

    private final WhatIf kind;
    private final Map<Integer, BestKnown> byPart = new TreeMap<>();
    /** The answer whose parts have tasks. */
    private BestKnown.Checked covered = BestKnown.Checked.NONE;

    private boolean handedOut;

    FailureAnalysis(WhatIf kind) {
        this.kind = kind;
    }

    /** Takes in a checkpoint's failures, whose answer it must cover already. */
    void restore(Map<Integer, Checkpoint.TaskState> states) {
        byPart.replaceAll((part, blank) ->
                states.containsKey(part) ? BestKnown.restored(blank.task(), states.get(part), null) : blank);
    }

    FailureAnalysis copy() {
        FailureAnalysis copy = new FailureAnalysis(kind);
        byPart.forEach((part, failure) -> copy.byPart.put(part, failure.copy()));
        copy.covered = covered;
        return copy;
    }

    /** The best answer that any failure's task has found. It answers the task itself too. */
    BestKnown.Checked cheapestAnswer() {
        return byPart.values().stream()
                .min(Comparator.comparingDouble(BestKnown::cost))
                .map(BestKnown::answer)
                .orElse(BestKnown.Checked.NONE);
    }

    /** Makes the failures those of an answer, and gives those that are new. */
    List<BestKnown> cover(Task task, BestKnown.Checked answer) {
        if (answer.routes().equals(covered.routes())) {
            return List.of();
        }
        Set<Integer> parts = new LinkedHashSet<>(kind.partsOf(answer.routes()));
        byPart.forEach((part, failure) -> {
            if (!parts.contains(part)) {
                failure.abandon();
            }
        });
        byPart.keySet().retainAll(parts);
        parts.removeAll(byPart.keySet());
        List<BestKnown> added = new ArrayList<>();
        for (int part : parts) {
            BestKnown failure = new BestKnown(kind.without(part, task), null);
            failure.offer(covered, 0);
            byPart.put(part, failure);
            added.add(failure);
        }
        covered = answer;
        return added;
    }

    /** Like {@link #cover}, for the search that solves the failures. At its first call, all are new to it. */
    List<BestKnown> tasksToAdd(Task task, BestKnown.Checked answer) {
        List<BestKnown> added = cover(task, answer);
        boolean first = !handedOut;
        handedOut = true;
        return first ? List.copyOf(byPart.values()) : added;
    }

    /** The report on an answer, which may be newer than the one that it covers. */
    List<Failure> describe(Task task, Findings known) {
        Findings ofNewPart = new Findings(covered.routes(), 0, false, null, null);
        return Failures.describe(
                task,
                known,
                kind,
                part -> byPart.containsKey(part) ? byPart.get(part).findings() : ofNewPart);
    }

    /** Likewise, for a checkpoint. */
    Map<Integer, Checkpoint.TaskState> states(Task task, List<Route> answer) {
        BestKnown ofNewPart = new BestKnown(task, null);
        ofNewPart.offer(covered, 0);
        Map<Integer, Checkpoint.TaskState> states = new TreeMap<>();
        kind.partsOf(answer)
                .forEach(part ->
                        states.put(part, byPart.getOrDefault(part, ofNewPart).state()));
        return states;
    }

    /** About the most heap that it takes. Each failure's route is taken to be as long as the answer. */
    long bytes() {
        return byPart.size()
                * (BYTES_PER_FAILURE
                        + BYTES_PER_HOP
                                * covered.routes().stream()
                                        .mapToLong(Route::hops)
                                        .sum());
    }
}
