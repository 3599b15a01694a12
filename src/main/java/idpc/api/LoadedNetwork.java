package idpc.api;

import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.List;
import java.util.function.Function;

/** A network in memory. Immutable, so load it once and query it often. */
public final class LoadedNetwork {
    final Network network;
    private final Function<TaskSpec, Task> resolver;

    LoadedNetwork(Network network) {
        this(network, spec -> Task.resolve(spec, network));
    }

    LoadedNetwork(Network network, Function<TaskSpec, Task> resolver) {
        this.resolver = resolver;
        this.network = network;
    }

    Task resolve(Demand demand) {
        try {
            return resolver.apply(demand.spec.task().with(draft -> draft.bandwidth = demand.spec.bandwidth()));
        } catch (InputException e) {
            throw e.in("demand " + InputException.quote(demand.spec.id()));
        }
    }

    public int nodeCount() {
        return network.nodes().size();
    }

    public int domainCount() {
        return network.domains().size();
    }

    /** A sentence for each guess that was made in reading the network. */
    public List<String> warnings() {
        return network.warnings();
    }

    /**
     * Asks for the cheapest path between two nodes, each given by its id or its label.
     *
     * @throws BadInputException if a name is unknown or ambiguous
     */
    public Query query(String source, String target) {
        return new Query(TaskSpec.between(source, target), resolver);
    }

    /**
     * Asks for the cheapest path between the ends that the file names.
     *
     * @throws BadInputException if it names none
     */
    public Query query() {
        return new Query(TaskSpec.between(null, null), resolver);
    }
}
