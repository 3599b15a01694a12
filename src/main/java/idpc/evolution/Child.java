package idpc.evolution;

import org.jspecify.annotations.Nullable;

/**
 * A new individual, and what its birth says about transfer.
 *
 * @param lesson null where the RMP matrix played no part
 */
public record Child(Individual individual, @Nullable Lesson lesson) {
    /** Whether a mating governed by the RMP of two tasks beat the parent whose skill factor the child took. */
    public record Lesson(int task, int otherTask, boolean succeeded) {}
}
