/** Reads and writes networks. {@link idpc.format.NetworkFiles} is the one way in. */
@NullMarked
package idpc.format;

import org.jspecify.annotations.NullMarked;
