/** Single questions, which are answered and not stored. */
@NullMarked
package idpc.internal.service.paths;

import org.jspecify.annotations.NullMarked;
