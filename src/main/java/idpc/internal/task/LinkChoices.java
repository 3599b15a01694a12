package idpc.internal.task;

import idpc.internal.network.Network;
import java.util.List;

/**
 * What a task on a network may name.
 *
 * @param metrics for {@code max} and {@code minimize}
 * @param attributes for {@code linkFilters}
 */
public record LinkChoices(List<String> metrics, List<String> attributes) {
    public static LinkChoices of(Network network) {
        LinkValues values = new LinkValues(network);
        return new LinkChoices(values.names(true), values.names(false));
    }
}
