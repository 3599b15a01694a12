package idpc.service;

import idpc.network.Network;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored network, as the API describes it.
 *
 * @param source the file's own source, if it names one
 */
public record NetworkInfo(
        String id,
        String name,
        int nodeCount,
        int domainCount,
        int arcCount,
        @Nullable String source,
        @Nullable String target,
        List<String> warnings) {

    static NetworkInfo of(String id, Network network) {
        Network.Ends ends = network.ends();
        return new NetworkInfo(
                id,
                network.name(),
                network.nodes().size(),
                network.domains().size(),
                network.graph().arcCount(),
                ends == null ? null : network.nodes().id(ends.source()),
                ends == null ? null : network.nodes().id(ends.target()),
                network.warnings());
    }
}
