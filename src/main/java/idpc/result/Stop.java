package idpc.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A node on a path.
 *
 * @param cost the cost from the source to here
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Stop(String id, @Nullable String label, String domain, double cost) {}
