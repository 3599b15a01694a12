package idpc.internal.task;

import idpc.internal.network.LinkLists;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shared-risk groups of a network's links, such as ducts. A link has the risks of both its directions.
 *
 * @param counted the risks that count, or null if all do
 */
public record Risks(LinkLists lists, @Nullable IntSet counted) {
    public IntStream of(int link) {
        return counted == null ? lists.of(link) : lists.of(link).filter(counted::contains);
    }

    /** In the order in which the route meets them. */
    public IntStream of(Route route) {
        return Arrays.stream(route.links()).flatMap(this::of).distinct();
    }
}
