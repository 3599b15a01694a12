package idpc.internal.network;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What routers call a network's nodes: their router_id and node_sid. Its arrays are never changed.
 *
 * @param ids each node's router id or null; empty if no node has one
 * @param sids each node's MPLS label or -1; empty if no node has one
 */
public record RouterIds(@Nullable String[] ids, int[] sids) {
    public static final RouterIds NONE = new RouterIds(new String[0], new int[0]);

    /** MPLS labels have 20 bits, and RFC 3032 reserves the first 16. */
    public static final int LEAST_LABEL = 16;

    private static final int MOST_LABEL = (1 << 20) - 1;

    /** The number itself if it can be an MPLS label, and otherwise -1. */
    public static int asLabel(int number) {
        return number >= LEAST_LABEL && number <= MOST_LABEL ? number : -1;
    }

    /** As the file spells it, which need not be an address. Two nodes may have the same. */
    public @Nullable String routerId(int node) {
        return ids.length == 0 ? null : ids[node];
    }

    /** A label from 16 to 1,048,575, or -1 if the node has none. */
    public int nodeSid(int node) {
        return sids.length == 0 ? -1 : sids[node];
    }

    public boolean hasRouterIds() {
        return ids.length > 0;
    }

    public boolean hasNodeSids() {
        return sids.length > 0;
    }

    /** About how much heap they take. */
    public long bytes() {
        return 4L * (ids.length + sids.length)
                + Arrays.stream(ids)
                        .filter(Objects::nonNull)
                        .mapToLong(Names::bytesOf)
                        .sum();
    }
}
