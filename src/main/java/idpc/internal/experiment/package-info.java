/** Runs algorithms many times over many instances, and compares them. */
@NullMarked
package idpc.internal.experiment;

import org.jspecify.annotations.NullMarked;
