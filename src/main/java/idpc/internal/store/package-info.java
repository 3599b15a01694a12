/** What the server keeps on disk: an SQLite database, and the uploaded files. */
@NullMarked
package idpc.internal.store;

import org.jspecify.annotations.NullMarked;
