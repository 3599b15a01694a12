package idpc.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.network.Coordinates;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/** A node as users see it. It has no domain where edges carry them. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record NodeInfo(
        String id,
        @Nullable String label,
        @Nullable String domain,
        @Nullable Double latitude,
        @Nullable Double longitude) {
    public static NodeInfo of(Network network, int node) {
        Coordinates where = network.coordinates();
        return new NodeInfo(
                network.nodes().id(node),
                network.nodes().label(node),
                network.edgeDomains() == null
                        ? network.domains().id(network.graph().domainOf(node))
                        : null,
                where == null ? null : where.latitudes()[node],
                where == null ? null : where.longitudes()[node]);
    }
}
