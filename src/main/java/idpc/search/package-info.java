/** Shortest paths, bounds and label searches over a {@link idpc.network.Graph}. Plain Java, and the hot loops. */
@NullMarked
package idpc.search;

import org.jspecify.annotations.NullMarked;
