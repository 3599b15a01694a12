/** What the server does, apart from HTTP: it keeps networks and solves, and lets watchers follow them. */
@NullMarked
package idpc.internal.service;

import org.jspecify.annotations.NullMarked;
