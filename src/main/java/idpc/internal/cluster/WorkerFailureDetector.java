package idpc.internal.cluster;

import akka.actor.Address;
import akka.event.EventStream;
import akka.remote.PhiAccrualFailureDetector;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;

/**
 * A worker's failure detector, which suspects the serving node alone. Workers need nothing from one another, and Akka
 * admits and removes no member while any member reports another as unreachable. Akka makes one of these for each node
 * that the worker monitors.
 */
public final class WorkerFailureDetector extends PhiAccrualFailureDetector {
    private static final String SERVING_NODE = "serving-node";

    private final String servingNode;

    public WorkerFailureDetector(Config settings, EventStream events) {
        super(settings, events);
        servingNode = settings.getString(SERVING_NODE);
    }

    /** The settings that make Akka use this detector. */
    static Config settings(Address servingNode) {
        return ConfigFactory.parseMap(Map.of(
                        "implementation-class",
                        WorkerFailureDetector.class.getName(),
                        SERVING_NODE,
                        servingNode.toString()))
                .atPath("akka.cluster.failure-detector");
    }

    @Override
    public boolean isAvailable() {
        return !address().equals(servingNode) || super.isAvailable();
    }
}
