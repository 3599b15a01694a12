/** PCEP's sessions on TCP: opening, timers and limits. It knows nothing of networks. */
@NullMarked
package idpc.internal.pcep.session;

import org.jspecify.annotations.NullMarked;
