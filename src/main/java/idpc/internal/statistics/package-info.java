/** Non-parametric tests for comparing algorithms over instances. Lower values are better. */
@NullMarked
package idpc.internal.statistics;

import org.jspecify.annotations.NullMarked;
