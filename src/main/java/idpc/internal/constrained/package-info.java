/**
 * Exact search for tasks with waypoints, limits, alternatives or a disjoint pair, and for the conflict of an infeasible
 * one.
 */
@NullMarked
package idpc.internal.constrained;

import org.jspecify.annotations.NullMarked;
