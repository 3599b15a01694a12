package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import idpc.internal.network.Unit;
import idpc.internal.task.LinkChoices;
import idpc.internal.task.LinkValues;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** New values for some links, from which it makes the next network. It copies only the columns that change. */
final class LinkEdits {
    private static final int LONGEST_TEXT = 1000;

    private final Topology topology;
    private final Network network;
    private final LinkValues values;
    private final Map<Integer, Double> weightOfArc = new HashMap<>();
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, @Nullable String[]> texts = new HashMap<>();
    private final Map<String, BitSet> linksOfKey = new HashMap<>();

    LinkEdits(Topology topology, Network network) {
        this.topology = topology;
        this.network = network;
        this.values = new LinkValues(network);
    }

    void set(int link, Map<String, @Nullable Object> given) {
        // The weight is that of both directions, unless the reverse has its own, so that comes last.
        given.entrySet().stream()
                .sorted(Comparator.comparing(entry -> isReverseWeight(entry.getKey())))
                .forEach(entry -> set(link, entry.getKey(), entry.getValue()));
    }

    private boolean isReverseWeight(String name) {
        String key = Links.key(name);
        return key.startsWith(Links.REVERSE)
                && values.key(key.substring(Links.REVERSE.length())).equals(LinkValues.WEIGHT);
    }

    private void set(int link, String name, @Nullable Object value) {
        boolean backward = isReverseWeight(name);
        String key = backward ? LinkValues.WEIGHT : values.key(name);
        LinkAttribute attribute =
                key.equals("id") ? null : network.links().attributes().get(key);
        if (key.equals(LinkValues.WEIGHT)) {
            double weight = number(name, value, network.links().weightUnit());
            int[] arcs = topology.arcsOf(link)
                    .filter(arc -> !backward || network.links().isBackward(arc))
                    .toArray();
            if (arcs.length == 0) {
                throw new InputException("link " + InputException.quote(topology.idOf(link))
                        + " goes one way, so it has no " + InputException.quote(name));
            }
            Arrays.stream(arcs).forEach(arc -> weightOfArc.put(arc, weight));
        } else if (attribute instanceof LinkAttribute.Numeric numeric) {
            numbers.computeIfAbsent(key, absent -> numeric.values().clone())[link] =
                    number(name, value, numeric.unit());
        } else if (attribute instanceof LinkAttribute.Text text) {
            texts.computeIfAbsent(
                                    key,
                                    absent -> IntStream.range(0, text.codes().length)
                                            .mapToObj(text::of)
                                            .toArray(String[]::new))[link] =
                    text(name, value);
        } else {
            Stream<String> settable =
                    network.links().attributes().keySet().stream().filter(other -> !other.equals("id"));
            throw new InputException("cannot set " + InputException.quote(name) + "; a link has "
                    + Stream.concat(Stream.of("weight"), settable).collect(Collectors.joining(", ")));
        }
        linksOfKey.computeIfAbsent(key, absent -> new BitSet()).set(link);
    }

    private static double number(String name, @Nullable Object value, @Nullable Unit unit) {
        Amount amount =
                value instanceof Number number ? Amount.of(number.doubleValue()) : Amount.parse(String.valueOf(value));
        if (amount == null) {
            throw new InputException(InputException.quote(name) + " must be a number");
        }
        double number = amount.in(unit, name);
        InputException.checkRange(InputException.quote(name), number, 0, LinkValues.LARGEST);
        return number + 0.0;
    }

    private static @Nullable String text(String name, @Nullable Object value) {
        String text = value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(";"))
                : Objects.toString(value, "");
        if (value instanceof Map || text.length() > LONGEST_TEXT) {
            throw new InputException(InputException.quote(name) + " must be a text or a list, of at most "
                    + LONGEST_TEXT + " characters");
        }
        return text.isBlank() ? null : text.strip();
    }

    /** The links that were set, by the key of the attribute. */
    Map<String, BitSet> linksOfKey() {
        return linksOfKey;
    }

    Network network() {
        if (linksOfKey.isEmpty()) {
            return network;
        }
        Map<String, LinkAttribute> changed = new HashMap<>();
        numbers.forEach((key, column) -> {
            LinkAttribute.Numeric old = (LinkAttribute.Numeric)
                    requireNonNull(network.links().attributes().get(key));
            changed.put(key, new LinkAttribute.Numeric(column, old.unit(), old.bareKey()));
        });
        texts.forEach((key, column) -> {
            Map<String, Integer> codeOf = new LinkedHashMap<>();
            int[] codes = Arrays.stream(column)
                    .mapToInt(text -> text == null ? -1 : codeOf.computeIfAbsent(text, absent -> codeOf.size()))
                    .toArray();
            changed.put(key, new LinkAttribute.Text(codes, List.copyOf(codeOf.keySet())));
        });
        Graph graph = network.graph();
        if (weightOfArc.isEmpty()) {
            return network.revised(graph, changed);
        }
        double[] weights =
                IntStream.range(0, graph.arcCount()).mapToDouble(graph::weight).toArray();
        weightOfArc.forEach((arc, weight) -> weights[arc] = weight);
        return network.revised(graph.revised(arc -> weights[arc]), changed);
    }

    /** The change that gives a link the value that it has in a network. */
    static Change asChange(Topology topology, Network network, String key, int link) {
        Map<String, @Nullable Object> set = new HashMap<>();
        LinkAttribute attribute = network.links().attributes().get(key);
        if (attribute == null) {
            String weight = network.links().attributes().containsKey("weight")
                    ? LinkChoices.of(network).attributes().get(0)
                    : "weight";
            topology.arcsOf(link)
                    .forEach(arc -> set.put(
                            (network.links().isBackward(arc) ? "reverse_" : "") + weight,
                            network.graph().weight(arc)));
        } else {
            set.put(
                    key,
                    attribute instanceof LinkAttribute.Numeric numeric
                            ? (Object) numeric.values()[link]
                            : ((LinkAttribute.Text) attribute).of(link));
        }
        return new Change(null, link + 1, null, null, null, null, null, set);
    }
}
