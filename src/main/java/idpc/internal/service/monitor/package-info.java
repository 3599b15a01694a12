/** What watchers and metrics see of the whole server. */
@NullMarked
package idpc.internal.service.monitor;

import org.jspecify.annotations.NullMarked;
