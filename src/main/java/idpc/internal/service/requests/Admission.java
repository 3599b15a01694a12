package idpc.internal.service.requests;

import idpc.internal.message.InputException;

/** Bounds the work that is accepted and not yet finished. Thread-safe. */
public final class Admission {
    private final int maxSolves;
    private final int maxTasks;
    private int solves;
    private int tasks;
    private boolean stopping;

    public Admission(int maxSolves, int maxTasks) {
        this.maxSolves = maxSolves;
        this.maxTasks = maxTasks;
    }

    public synchronized void enter(int taskCount) {
        if (stopping) {
            throw Refusal.stopping();
        }
        if (taskCount > maxTasks) {
            throw new InputException("the number of tasks must be between 1 and " + maxTasks + ", not " + taskCount
                    + " (idpc.server.max-tasks)");
        }
        if (solves >= maxSolves || tasks + taskCount > maxTasks) {
            throw new Refusal(
                    Refusal.Kind.BUSY,
                    "the queue is full, with " + solves + " solves of " + tasks + " tasks unfinished");
        }
        enterUnchecked(taskCount);
    }

    /** Counts a solve without checking the limits, as one that was accepted before a restart must be. */
    public synchronized void enterUnchecked(int taskCount) {
        solves++;
        tasks += taskCount;
    }

    public synchronized void leave(int taskCount) {
        solves--;
        tasks -= taskCount;
    }

    public synchronized void stop() {
        stopping = true;
    }
}
