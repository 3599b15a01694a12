package idpc.internal.service.solves;

import idpc.internal.result.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/**
 * A solve's progress points so far: its reports, and the generations that were milestones. When the list of reports is
 * full, it doubles its capacity if there is memory for that, and otherwise drops every second point. Thread-safe.
 */
final class ProgressHistory {
    static final int MOST_POINTS = 128;
    private static final int LEAST_POINTS = 8;

    private final List<Progress> points = new ArrayList<>();
    private final List<Progress> milestones = new ArrayList<>();
    private int stride = 1;
    private long offered;
    private int capacity = LEAST_POINTS;
    private final LongPredicate memory;

    /** The predicate is asked for more bytes than {@link #leastBytes}, and says whether they are granted. */
    ProgressHistory(LongPredicate memory) {
        this.memory = memory;
    }

    static long leastBytes(int taskCount, boolean isPlacement) {
        return LEAST_POINTS * bytesOfPoint(taskCount, isPlacement);
    }

    /** A placement's joint figures take about as much as one task's. */
    private static long bytesOfPoint(int taskCount, boolean isPlacement) {
        return Progress.bytesInHistory(isPlacement ? 1 : taskCount);
    }

    /** The newest point is always kept, until the next one replaces it. */
    synchronized void add(Progress progress, List<Progress> newMilestones) {
        if (offered > 0 && progress.elapsedMs() < points.get(points.size() - 1).elapsedMs()) {
            // The solve is running again, from the start.
            points.clear();
            milestones.clear();
            stride = 1;
            offered = 0;
        }
        for (Progress milestone : newMilestones) {
            // A solve that has moved to another worker counts its generations again.
            boolean isNew = milestones.isEmpty()
                    || milestone.generation()
                            > milestones.get(milestones.size() - 1).generation();
            if (isNew && memory.test(Progress.bytesInHistory(milestone.tasks().size()))) {
                milestones.add(milestone);
            }
        }
        if (offered > 0 && (offered - 1) % stride != 0) {
            points.remove(points.size() - 1);
        }
        offered++;
        if (points.size() == capacity
                && capacity < MOST_POINTS
                && memory.test(capacity * bytesOfPoint(progress.tasks().size(), progress.placement() != null))) {
            capacity *= 2;
        }
        if (points.size() == capacity) {
            for (int i = capacity - 1; i > 0; i -= 2) {
                points.remove(i);
            }
            stride *= 2;
        }
        points.add(new Progress(
                progress.elapsedMs(),
                progress.generation(),
                progress.evaluations(),
                progress.fraction(),
                progress.tasks().stream().limit(Progress.RMP_TASKS).toList(),
                progress.rmp(),
                progress.placement() == null ? null : progress.placement().withFullest(0)));
    }

    synchronized List<Progress> points() {
        return Stream.concat(milestones.stream(), points.stream())
                .sorted(Comparator.comparingLong(Progress::elapsedMs).thenComparingLong(Progress::evaluations))
                .toList();
    }
}
