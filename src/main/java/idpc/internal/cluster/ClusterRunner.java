package idpc.internal.cluster;

import com.typesafe.config.Config;
import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.service.monitor.WorkerInfo;
import idpc.internal.service.networks.Networks;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.service.solves.SolveRunner;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;

/** Runs the server's solves on its workers, or on the server itself while it has none. */
public final class ClusterRunner implements SolveRunner {
    private final Networks networks;
    private final SolveRunner local;
    private final Dispatcher dispatcher;
    private final ClusterMembership membership;

    /** Listens on {@code idpc.cluster.address}. */
    public ClusterRunner(Config config, Solver solver, Networks networks) {
        this.networks = networks;
        this.local = SolveRunner.on(solver);
        this.dispatcher = new Dispatcher(solver.load()::addEvaluations);
        InetSocketAddress address = ClusterMembership.parse(config.getString("idpc.cluster.address"));
        this.membership =
                new ClusterMembership(config, address, address, ServerActor.create(dispatcher, networks::file));
    }

    @Override
    public Runnable start(SolveSpec spec, SolveRequest request, Consumer<SolveEvent> listener) {
        List<Protocol.NetworkDescriptor> descriptors = spec.networkIds().stream()
                .map(networks::info)
                .map(Protocol.NetworkDescriptor::of)
                .toList();
        return dispatcher.submit(new RemoteSolve(spec, request, descriptors, local), listener);
    }

    @Override
    public List<WorkerInfo> workers() {
        return dispatcher.workers();
    }

    @Override
    public void close() {
        dispatcher.close();
        membership.close();
    }
}
