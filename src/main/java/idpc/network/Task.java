package idpc.network;

import org.jspecify.annotations.Nullable;

/** One question: the cheapest path between two nodes of a network that re-enters no domain. */
public record Task(Network network, int source, int target) {

    /** Finds the ends by id or label. An end that is not given is the file's own. */
    public static Task of(Network network, @Nullable String source, @Nullable String target) {
        Network.Ends own = network.ends();
        return new Task(
                network,
                end(network, source, own == null ? -1 : own.source(), "source"),
                end(network, target, own == null ? -1 : own.target(), "target"));
    }

    private static int end(Network network, @Nullable String name, int filesOwn, String role) {
        if (name != null) {
            return network.nodes().find(name, "node");
        }
        if (filesOwn < 0) {
            throw new InputException("the file names no " + role + ", so one must be given");
        }
        return filesOwn;
    }
}
