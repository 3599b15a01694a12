/**
 * Each algorithm as a {@link idpc.internal.algorithm.Search}: a state machine that hands out short steps of work and
 * takes in what they found. Nothing here knows of threads or actors, so a plain loop can drive it as well as a
 * supervisor can.
 */
@NullMarked
package idpc.internal.algorithm;

import org.jspecify.annotations.NullMarked;
