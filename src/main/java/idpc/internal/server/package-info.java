/** Assembles the server from its parts: the store, the solver, the service, the cluster and the front ends. */
@NullMarked
package idpc.internal.server;

import org.jspecify.annotations.NullMarked;
