/** Live networks: circuits that stay routed while links fail and return. Plain Java, for one thread at a time. */
@NullMarked
package idpc.internal.live;

import org.jspecify.annotations.NullMarked;
