/**
 * idpc for Java programs; start at {@link idpc.api.Idpc}. This package alone stays compatible from release to release.
 */
@NullMarked
package idpc.api;

import org.jspecify.annotations.NullMarked;
