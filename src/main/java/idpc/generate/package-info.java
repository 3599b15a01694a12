/** Seeded instance generators. The same arguments always give the same network. */
@NullMarked
package idpc.generate;

import org.jspecify.annotations.NullMarked;
