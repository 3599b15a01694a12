/** The HTTP and WebSocket API. Its threads never search, parse a network or touch the disk. */
@NullMarked
package idpc.internal.http;

import org.jspecify.annotations.NullMarked;
