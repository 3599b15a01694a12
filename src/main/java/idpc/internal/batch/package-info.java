/** Answers a queries file of any length in bounded memory, as a series of solves. */
@NullMarked
package idpc.internal.batch;

import org.jspecify.annotations.NullMarked;
