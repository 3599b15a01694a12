package idpc.internal.service.live;

import idpc.internal.network.Network;
import idpc.internal.service.networks.LoadedNetworks;
import idpc.internal.service.networks.Networks;
import idpc.internal.task.LinkValues;
import idpc.internal.task.TaskSpec;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A stored network that a live one runs on. Until this is closed, it stays in memory and cannot be removed. */
record NetworkHold(String id, Network network, LoadedNetworks.Lease lease, Networks.Pin pin) implements AutoCloseable {
    /**
     * Loads a network for the live network with a name.
     *
     * @param acceptedBefore whether that is being restored, and may not be refused for lack of memory
     */
    static CompletableFuture<NetworkHold> take(Networks networks, String id, String name, boolean acceptedBefore) {
        Networks.Pin pin = networks.pin(id, name);
        LoadedNetworks.Lease lease = networks.lease(acceptedBefore);
        return CompletableFuture.completedFuture(id)
                .thenCompose(pinned -> networks.load(pinned, lease))
                .thenApply(network -> new NetworkHold(id, network, lease, pin))
                .whenComplete((hold, failure) -> {
                    if (failure != null) {
                        lease.close();
                        pin.close();
                    }
                });
    }

    /** Holds the memory for the graphs and values that circuits with these tasks derive from the network. */
    void reserveFor(Stream<TaskSpec> tasks) {
        lease.reserveDerived(
                id,
                network,
                tasks.filter(LinkValues::mayDerive)
                        .map(task -> task.onNetwork(id))
                        .toList());
    }

    @Override
    public void close() {
        lease.close();
        pin.close();
    }
}
