/** How idpc works. Nothing under this package is API: any of it may change in any release. Use {@code idpc.api}. */
@NullMarked
package idpc.internal;

import org.jspecify.annotations.NullMarked;
