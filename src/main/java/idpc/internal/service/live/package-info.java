/** The server's live networks: their names, their storage, and the stored networks that they hold. */
@NullMarked
package idpc.internal.service.live;

import org.jspecify.annotations.NullMarked;
