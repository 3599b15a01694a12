/** The stored solves, from their acceptance to their removal. */
@NullMarked
package idpc.internal.service.solves;

import org.jspecify.annotations.NullMarked;
