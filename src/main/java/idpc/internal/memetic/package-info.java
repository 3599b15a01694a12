/**
 * N-dMFEA-II with what the paper leaves as future work: a constructive start, operators on the domains that a path
 * really uses, local search, and diversity control with restarts.
 */
@NullMarked
package idpc.internal.memetic;

import org.jspecify.annotations.NullMarked;
