package idpc.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A node on a path.
 *
 * @param domain where edges carry the domains, that of the edge that arrives here, or at the source of the first edge
 * @param cost the cost from the source to here
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Stop(
        String id,
        @Nullable String label,
        @Nullable String domain,
        double cost,
        @Nullable Double latitude,
        @Nullable Double longitude) {}
