package idpc.internal.evolution;

import org.jspecify.annotations.Nullable;

/**
 * A new individual, and what its birth says about transfer.
 *
 * @param lesson null where the RMP matrix played no part
 */
record Child(Individual individual, @Nullable Lesson lesson) {}
