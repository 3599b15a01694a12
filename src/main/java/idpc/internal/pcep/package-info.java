/** A path computation element: answers routers from a live network, and keeps their paths as its circuits. */
@NullMarked
package idpc.internal.pcep;

import org.jspecify.annotations.NullMarked;
