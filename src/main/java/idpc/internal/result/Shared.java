package idpc.internal.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.network.Network;
import idpc.internal.task.Diversity;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that overlapping routes share. Just one of the link, the node, the domain and the risk is given.
 *
 * @param link its place among the file's links, from 1
 * @param links the places of the answer's links that lie in it or touch it
 * @param unavoidable whether it is proved that every route uses it. If not, the routes could avoid it only by sharing
 *     more, or as much at no lower cost; that holds once the answer is optimal.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Shared(
        @Nullable Integer link,
        @Nullable String node,
        @Nullable String domain,
        @Nullable String risk,
        List<Integer> links,
        boolean unavoidable) {

    /** Null unless the task lets its routes overlap, and has some. */
    public static @Nullable List<Shared> allOf(Task task, Findings known) {
        if (!task.allowsOverlap() || known.routes().isEmpty()) {
            return null;
        }
        Diversity rule = requireNonNull(task.required().diversity());
        Network network = task.network();
        return new LazyList<>(() -> {
            Map<Resource, Set<Integer>> linksOf = new LinkedHashMap<>();
            rule.sharedBy(known.routes()).forEach(resource -> linksOf.put(resource, new LinkedHashSet<>()));
            for (Route route : known.routes()) {
                IntStream.range(0, route.hops())
                        .forEach(hop -> rule.forEachOfArc(
                                network,
                                route.node(hop),
                                route.arc(hop),
                                resource -> linksOf.getOrDefault(resource, new HashSet<>())
                                        .add(route.link(hop) + 1)));
            }
            Set<Resource> unavoidable = Set.copyOf(known.why().unavoidable());
            return linksOf.entrySet().stream()
                    .map(entry -> of(
                            entry.getKey(),
                            List.copyOf(entry.getValue()),
                            unavoidable.contains(entry.getKey()),
                            network,
                            rule))
                    .toList();
        });
    }

    private static Shared of(
            Resource resource, List<Integer> links, boolean unavoidable, Network network, Diversity rule) {
        int number = resource.number();
        return switch (resource.kind()) {
            case LINK -> new Shared(links.get(0), null, null, null, links, unavoidable);
            case NODE -> new Shared(null, network.nodes().id(number), null, null, links, unavoidable);
            case DOMAIN -> new Shared(null, null, network.domains().id(number), null, links, unavoidable);
            case RISK ->
                new Shared(
                        null, null, null, requireNonNull(rule.risks()).lists().name(number), links, unavoidable);
        };
    }
}
