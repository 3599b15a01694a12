/** Networks, the questions asked of them and the check of an answer. Everything here is immutable once built. */
@NullMarked
package idpc.internal.network;

import org.jspecify.annotations.NullMarked;
