/** PCEP's messages as records, and their bytes. It knows nothing of networks or sessions. */
@NullMarked
package idpc.internal.pcep.wire;

import org.jspecify.annotations.NullMarked;
