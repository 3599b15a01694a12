/** Seeded instance generators. The same arguments always give the same network. */
@NullMarked
package idpc.internal.generate;

import org.jspecify.annotations.NullMarked;
