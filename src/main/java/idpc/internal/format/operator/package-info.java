/** The JSON of operators' tools: RFC 8345, FRR, GNPy, AtlanticWave-SDX and GeoJSON. */
@NullMarked
package idpc.internal.format.operator;

import org.jspecify.annotations.NullMarked;
