/** The stored networks: uploading, reading and removing them. */
@NullMarked
package idpc.internal.service.networks;

import org.jspecify.annotations.NullMarked;
