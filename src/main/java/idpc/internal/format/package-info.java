/** Reads and writes networks. {@link idpc.internal.format.NetworkFiles} is the one way in. */
@NullMarked
package idpc.internal.format;

import org.jspecify.annotations.NullMarked;
