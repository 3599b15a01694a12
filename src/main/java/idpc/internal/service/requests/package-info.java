/** What a client asks for, and whether the server admits it. */
@NullMarked
package idpc.internal.service.requests;

import org.jspecify.annotations.NullMarked;
