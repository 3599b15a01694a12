/** N-dMFEA-II as pure functions from one immutable generation to the next. It knows orders and costs, not graphs. */
@NullMarked
package idpc.internal.evolution;

import org.jspecify.annotations.NullMarked;
