/** Results and progress as users see them. The records' components are the JSON fields. */
@NullMarked
package idpc.internal.result;

import org.jspecify.annotations.NullMarked;
