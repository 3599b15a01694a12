package idpc.internal.task;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Coordinates;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import idpc.internal.network.Reading;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the values of a network's links by name: their attributes, weight, length and domain. */
public final class LinkValues {
    private static final double LARGEST = 1e15;

    private final Network network;

    LinkValues(Network network) {
        this.network = network;
    }

    /** Whether a task names a metric or a filter, so that resolving it may derive something from its network. */
    public static boolean mayDerive(TaskSpec task) {
        return task.minimize() != null || task.max() != null || task.linkFilters() != null;
    }

    /**
     * About how many bytes each thing takes that resolving a task gets from {@link Links#derived}, by its name there. A
     * server reserves them before it resolves the task. What resolving will refuse counts nothing.
     */
    public static Map<String, Long> bytesDerivedFor(TaskSpec task, Network network) {
        LinkValues values = new LinkValues(network);
        Map<String, Long> bytes = new LinkedHashMap<>();
        if (task.minimize() != null && values.countMetric(task.minimize(), bytes) && network.edgeDomains() != null) {
            bytes.put(
                    "network " + Links.key(task.minimize()),
                    8L * network.searchGraph().arcCount());
        }
        requireNonNullElse(task.max(), Map.<String, Double>of())
                .keySet()
                .forEach(name -> values.countMetric(name, bytes));
        requireNonNullElse(task.linkFilters(), List.<String>of()).stream()
                .filter(Objects::nonNull)
                .forEach(filter -> values.countValues(Links.key(filter.split("[<>=!]", 2)[0]), bytes));
        return bytes;
    }

    /** Tells whether the metric has a graph of its own. */
    private boolean countMetric(String name, Map<String, Long> bytes) {
        String key = Links.key(name);
        boolean hasGraph = !key.equals("domains")
                && !isWeight(key)
                && (countValues(key, bytes) || network.links().attributes().containsKey(key));
        if (hasGraph) {
            bytes.put("graph " + key, 8L * network.graph().arcCount());
        }
        return hasGraph;
    }

    /** Tells whether the attribute's values are computed, and not kept from the file. */
    private boolean countValues(String key, Map<String, Long> bytes) {
        boolean computed = isWeight(key)
                || key.equals("hops")
                || (Set.of("km", "domain").contains(key)
                        && !network.links().attributes().containsKey(key));
        if (computed) {
            bytes.put("values " + key, 8L * network.links().count());
        }
        return computed;
    }

    /**
     * The metric of this name. The first use of one makes a graph with its values, which later tasks share.
     *
     * @throws InputException if there is none, or some link has no usable value
     */
    Metric metric(String name) {
        String key = Links.key(name);
        if (key.equals("domains")) {
            return new Metric.Domains(network);
        }
        return new Metric.PerLink(
                name,
                isWeight(key)
                        ? network.graph()
                        : network.links().derived("graph " + key, Graph.class, () -> weighed(name)));
    }

    /** The network with a metric's values as its weights. */
    Network weighedBy(Metric.PerLink metric) {
        String key = Links.key(metric.name());
        return isWeight(key)
                ? network
                : network.links()
                        .derived("network " + key, Network.class, () -> network.withWeights(metric.graph(), key));
    }

    private Graph weighed(String name) {
        double[] values = numbers(name, "metric");
        // A link that the reader dropped has no arc, and needs no value.
        for (int arc = 0; arc < network.graph().arcCount(); arc++) {
            int link = network.links().of(arc);
            if (!(values[link] >= 0 && values[link] <= LARGEST)) {
                String fault = Double.isNaN(values[link]) ? "has none" : "has " + Numbers.plain(values[link]);
                throw new InputException(InputException.quote(name) + " is no metric, because link " + (link + 1) + " "
                        + fault + "; a metric needs a value from 0 to 1e15 on every link");
            }
        }
        return network.graph().withWeights(arc -> values[network.links().of(arc)] + 0.0);
    }

    private double[] numbers(String name, String use) {
        if (attribute(name, use) instanceof LinkAttribute.Numeric numeric) {
            return numeric.values();
        }
        throw new InputException(InputException.quote(name) + " is no " + use
                + ", because its values are not all numbers; " + choices(true));
    }

    /** A value for each link. */
    LinkAttribute attribute(String name, String use) {
        String key = Links.key(name);
        LinkAttribute own =
                key.equals("hops") ? null : network.links().attributes().get(key);
        if (own != null && !isWeight(key)) {
            return own;
        }
        Graph graph = network.graph();
        Coordinates where = network.coordinates();
        if (isWeight(key)) {
            return computed(key, (tail, arc) -> graph.weight(arc));
        }
        if (key.equals("hops")) {
            return computed(key, (tail, arc) -> 1);
        }
        if (key.equals("km") && where != null) {
            return computed(
                    key,
                    (tail, arc) -> where.kilometres(Math.min(tail, graph.head(arc)), Math.max(tail, graph.head(arc))));
        }
        if (key.equals("domain") && network.edgeDomains() != null) {
            return network.links().derived("values domain", LinkAttribute.class, this::domains);
        }
        throw new InputException("there is no " + use + " " + InputException.quote(name)
                + (key.equals("km") ? ", because the nodes have no coordinates" : "") + "; "
                + choices(use.equals("metric")));
    }

    /** "weight" always names the network's weight, and so does the name of what that was read from. */
    private boolean isWeight(String key) {
        return key.equals(Links.key(weightName()))
                || (key.equals("km")
                        && "km".equals(network.traits().unit())
                        && !network.links().attributes().containsKey(key))
                || (key.equals("weight") && !network.links().attributes().containsKey(key));
    }

    private String weightName() {
        Reading reading = network.traits().reading();
        String taken =
                reading == null ? network.traits().unit() : reading.weight().taken();
        return requireNonNullElse(taken, "weight");
    }

    private interface OfArc {
        double value(int tail, int arc);
    }

    private LinkAttribute computed(String key, OfArc ofArc) {
        return network.links().derived("values " + key, LinkAttribute.class, () -> {
            Graph graph = network.graph();
            double[] values = new double[network.links().count()];
            for (int tail = 0; tail < graph.nodeCount(); tail++) {
                for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                    values[network.links().of(arc)] = ofArc.value(tail, arc);
                }
            }
            return new LinkAttribute.Numeric(values);
        });
    }

    private LinkAttribute domains() {
        int[] codes = new int[network.links().count()];
        for (int arc = 0; arc < network.graph().arcCount(); arc++) {
            codes[network.links().of(arc)] = network.domainAfter(arc);
        }
        return new LinkAttribute.Text(
                codes,
                IntStream.range(0, network.domains().size())
                        .mapToObj(network.domains()::id)
                        .toList());
    }

    /** How many links have no value of an attribute. */
    int lacking(String name, LinkAttribute attribute) {
        return network.links().derived("lacking " + Links.key(name), Integer.class, () -> (int)
                (attribute instanceof LinkAttribute.Numeric numeric
                        ? Arrays.stream(numeric.values()).filter(Double::isNaN).count()
                        : Arrays.stream(((LinkAttribute.Text) attribute).codes())
                                .filter(code -> code < 0)
                                .count()));
    }

    private String choices(boolean metrics) {
        return InputException.printable(
                (metrics ? "the metrics are " : "the links have ") + String.join(", ", names(metrics)));
    }

    /** The names of the metrics, or else of the attributes that a filter may test. */
    List<String> names(boolean metrics) {
        Set<String> names = new LinkedHashSet<>(metrics ? List.of("hops", "domains") : List.of());
        names.add(weightName());
        if (network.coordinates() != null) {
            names.add("km");
        }
        if (!metrics && network.edgeDomains() != null) {
            names.add("domain");
        }
        network.links().attributes().forEach((name, attribute) -> {
            if (!metrics || attribute instanceof LinkAttribute.Numeric) {
                names.add(name);
            }
        });
        return List.copyOf(names);
    }
}
