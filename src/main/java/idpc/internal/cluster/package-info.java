/** Runs whole solves on other machines. The serving node keeps the store; workers keep nothing. */
@NullMarked
package idpc.internal.cluster;

import org.jspecify.annotations.NullMarked;
