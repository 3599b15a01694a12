/** Placing demands that share the capacity of links: prices, the bounds that they give, and rounding. */
@NullMarked
package idpc.internal.placement;

import org.jspecify.annotations.NullMarked;
