/** Shortest paths, bounds and label searches over a {@link idpc.internal.network.Graph}. Plain Java, and the hot loops. */
@NullMarked
package idpc.internal.search;

import org.jspecify.annotations.NullMarked;
