package idpc.internal.pcep;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.config.Prefix;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.network.RouterIds;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.task.LinkValues;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** A network's nodes and links by the addresses and labels that routers know them by. Thread-safe. */
final class Addresses {
    static final String LOCAL_ADDRESS = "local_address";
    static final String REMOTE_ADDRESS = "remote_address";
    static final String ADJACENCY_LABEL = "adj_sid";

    /** One end of a link. */
    record Interface(InetAddress address, int node, int arc, String attribute) {}

    final Network network;
    final LinkValues values;
    private final Map<InetAddress, Integer> nodeOfAddress = new HashMap<>();
    private final Map<Integer, Integer> nodeOfLabel = new HashMap<>();
    /** By arc, and 0 until it is first read. Threads that race for an arc write the same value. */
    private final int[] adjacencyLabels;

    private @Nullable Map<InetAddress, List<Interface>> interfaces;

    /** Its time grows with the network. It takes the nodes over from an earlier revision's addresses if it can. */
    Addresses(Network network, @Nullable Addresses earlier) {
        this.network = network;
        values = new LinkValues(network);
        adjacencyLabels = new int[network.graph().arcCount()];
        if (earlier != null && earlier.network.nodes().equals(network.nodes())) {
            nodeOfAddress.putAll(earlier.nodeOfAddress);
            nodeOfLabel.putAll(earlier.nodeOfLabel);
            return;
        }
        for (int node = network.nodes().size() - 1; node >= 0; node--) {
            InetAddress address = addressOf(node);
            if (address != null) {
                nodeOfAddress.put(address, node);
            }
            // A label that two nodes have names neither.
            nodeOfLabel.merge(network.routers().nodeSid(node), node, (one, other) -> -1);
        }
    }

    /** Null unless the text is an IP address, perhaps with a prefix length. No name is ever looked up. */
    static @Nullable InetAddress parse(@Nullable String text) {
        Prefix prefix = text == null ? null : Prefix.parse(text.strip());
        return prefix == null ? null : prefix.address();
    }

    @Nullable
    InetAddress addressOf(int node) {
        return parse(requireNonNullElse(
                network.routers().routerId(node), network.nodes().id(node)));
    }

    /** The node with this router id, or else with an interface of this address. -1 if there is none. */
    int nodeAt(InetAddress address) {
        Integer node = nodeOfAddress.get(address);
        return node != null
                ? node
                : interfaces().getOrDefault(address, List.of()).stream()
                        .mapToInt(Interface::node)
                        .findFirst()
                        .orElse(-1);
    }

    /** The nodes whose router ids lie within a prefix. */
    IntStream nodesWithin(Hop.Address prefix) {
        return within(prefix, nodeOfAddress).mapToInt(Integer::intValue).sorted();
    }

    Stream<Interface> interfacesWithin(Hop.Address prefix) {
        return within(prefix, interfaces()).flatMap(List::stream).sorted(Comparator.comparingInt(Interface::arc));
    }

    private static <T> Stream<T> within(Hop.Address prefix, Map<InetAddress, T> all) {
        if (prefix.isOneAddress()) {
            return Stream.ofNullable(all.get(prefix.address()));
        }
        Prefix range = new Prefix(prefix.address(), prefix.prefixLength());
        return all.entrySet().stream()
                .filter(entry -> range.contains(entry.getKey()))
                .map(Map.Entry::getValue);
    }

    private synchronized Map<InetAddress, List<Interface>> interfaces() {
        if (interfaces == null) {
            Map<InetAddress, List<Interface>> all = new HashMap<>();
            Graph graph = network.graph();
            for (String attribute : List.of(LOCAL_ADDRESS, REMOTE_ADDRESS)) {
                for (int tail = 0; tail < graph.nodeCount() && values.has(attribute); tail++) {
                    for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                        InetAddress address = addressOf(attribute, arc);
                        if (address != null) {
                            int node = attribute.equals(LOCAL_ADDRESS) ? tail : graph.head(arc);
                            all.computeIfAbsent(address, absent -> new ArrayList<>(2))
                                    .add(new Interface(address, node, arc, attribute));
                        }
                    }
                }
            }
            interfaces = all;
        }
        return interfaces;
    }

    @Nullable
    InetAddress addressOf(String attribute, int arc) {
        return parse(values.text(attribute, arc));
    }

    /** -1 if the arc has none. */
    int adjacencyLabel(int arc) {
        int label = adjacencyLabels[arc];
        if (label == 0) {
            label = RouterIds.asLabel(NumberUtils.toInt(values.text(ADJACENCY_LABEL, arc), -1));
            adjacencyLabels[arc] = label;
        }
        return label;
    }

    /** -1 if the node has none that is its own alone. */
    int nodeLabel(int node) {
        int label = network.routers().nodeSid(node);
        return label >= 0 && nodeWith(label) == node ? label : -1;
    }

    /** -1 if there is none. */
    int nodeWith(int label) {
        return nodeOfLabel.getOrDefault(label, -1);
    }

    /** The arcs that leave a node. */
    IntStream arcsFrom(int node) {
        return IntStream.range(network.graph().firstArc(node), network.graph().endArc(node));
    }

    /** The network's name for one of PCEP's metrics, or null if it has no such values. */
    @Nullable
    String metricName(int type) {
        return switch (type) {
            case Constraints.Metric.IGP -> firstOf("weight", "igp_metric", "metric");
            case Constraints.Metric.TE -> firstOf(metricName(Constraints.Metric.IGP), "te_metric");
            case Constraints.Metric.HOPS -> "hops";
            case Constraints.Metric.DOMAINS -> "domains";
            case Constraints.Metric.DELAY -> firstOf(null, "delay", "latency");
            case Constraints.Metric.DELAY_VARIATION -> firstOf(null, "jitter");
            default -> null;
        };
    }

    private @Nullable String firstOf(@Nullable String otherwise, String... names) {
        return Arrays.stream(names).filter(values::has).findFirst().orElse(otherwise);
    }
}
