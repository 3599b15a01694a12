package idpc.internal.format.builder;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Links;
import idpc.internal.network.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what weighs a file's links: one of their attributes, the distance between their ends, or hops. */
public final class WeightChoice {
    /** The usual names of a weight, the clearest first. */
    private static final List<String> NAMES =
            List.of("weight", "cost", "metric", "distance", "dist", "length", "km", "latency", "delay", "w");

    private static final List<String> SUFFIXES = List.of("", "km", "m", "mi", "ms", "us", "s", "eur", "usd");
    /** The only names of a weight that a graph format prefers to the distance between coordinates. */
    private static final List<String> CERTAIN = List.of("weight", "cost");

    private static final Map<String, Integer> RANKS = new HashMap<>();

    static {
        NAMES.forEach(name -> SUFFIXES.forEach(suffix -> RANKS.put(name + suffix, NAMES.indexOf(name))));
        // The first release read this as "k" in ms, which is no weight.
        RANKS.remove("kms");
    }

    /**
     * The chosen weight.
     *
     * @param key an attribute's key, or km, degrees or hops
     * @param measures the attribute's values, or null if the weight is no attribute
     * @param withoutEnd the links that only keep the place of a row, and so have no weight
     */
    record Weight(String key, @Nullable Measures measures, BitSet withoutEnd) {
        String name() {
            return measures == null ? key : measures.name();
        }

        /** The unit of a cost. */
        String unit() {
            Unit unit = measures == null ? null : measures.unit();
            return unit == null ? key : unit.symbol();
        }

        boolean needsCoordinates() {
            return measures == null && !key.equals("hops");
        }

        boolean isMissing(int link) {
            return withoutEnd.get(link) || (measures != null && Double.isNaN(measures.values[link]));
        }
    }

    private final LinkTable links;
    private final NodeTable nodes;
    private final ReadOptions options;
    private final Rules rules;
    private final List<String> warnings;

    WeightChoice(LinkTable links, NodeTable nodes, ReadOptions options, Rules rules, List<String> warnings) {
        this.links = links;
        this.nodes = nodes;
        this.options = options;
        this.rules = rules;
        this.warnings = warnings;
    }

    /** Those of the keys that are usual names of a weight, the clearest first. */
    public static List<String> usualAmong(Collection<String> keys) {
        return keys.stream()
                .filter(RANKS::containsKey)
                .sorted(Comparator.comparing(key -> requireNonNull(RANKS.get(key))))
                .toList();
    }

    static boolean isUsual(String key) {
        return RANKS.containsKey(key);
    }

    /** The attributes that may turn out to be the weight. */
    static Set<String> keys(ReadOptions options) {
        return options.weight() == null ? RANKS.keySet() : Set.of(Links.key(options.weight()));
    }

    /**
     * Chooses the weight, and checks its values.
     *
     * @param geographic whether the file says that its nodes' x and y are longitude and latitude
     */
    Weight choose(boolean geographic) {
        if (options.weight() != null) {
            return asked(options.weight());
        }
        List<String> usual = usualAmong(links.columns().keySet());
        for (String key : rules.table() ? usual : CERTAIN) {
            Weight weight = attribute(key);
            if (weight != null) {
                return accept(weight);
            }
        }
        if (nodes.haveLatitudes()) {
            return weight("km", null);
        }
        Weight guess = rules.first() || rules.table() ? null : guessAmong(usual);
        if (guess != null) {
            return accept(guess);
        }
        if (geographic && nodes.takePositionsAsDegrees()) {
            warnings.add("The weight is km between the nodes' " + nodes.positionName() + ".");
            return weight("km", null);
        }
        return weight("hops", null);
    }

    private Weight weight(String key, @Nullable Measures measures) {
        return new Weight(key, measures, nodes.linksWithoutEnd());
    }

    private Weight asked(String name) {
        String key = Links.key(name);
        Weight weight = attribute(key);
        if (weight != null) {
            return accept(weight);
        }
        if (key.equals("km") || key.equals("degrees")) {
            if (!nodes.haveLatitudes() && !nodes.takePositionsAsDegrees()) {
                throw new InputException("no node has a latitude and a longitude, which --weight " + key + " needs");
            }
        } else if (!key.equals("hops") && links.size() > 0) {
            throw NetworkBuilder.noAttribute("link", name, links.namesOf(links.columns().keySet().stream()));
        }
        return weight(key, null);
    }

    /** The first of the attributes that suits every link as a weight. A guess is never a reason to refuse the file. */
    private @Nullable Weight guessAmong(List<String> keys) {
        List<String> unfit = new ArrayList<>();
        for (String key : keys) {
            try {
                Weight weight = attribute(key);
                if (weight != null) {
                    check(weight);
                    warnings.add("Took the link attribute " + InputException.quote(weight.name())
                            + " as the weight. --weight names another, or hops.");
                    return weight;
                }
            } catch (InputException fault) {
                unfit.add("The link attribute " + InputException.quote(column(key).name)
                        + " was not taken as the weight (" + fault.getMessage() + ").");
            }
        }
        warnings.addAll(unfit);
        return null;
    }

    /** An attribute as the weight, or null if no link has a value for it. */
    private @Nullable Weight attribute(String key) {
        Measures measures = links.columns().containsKey(key) ? links.measures(key, column(key)) : null;
        return measures == null || measures.count() == 0 ? null : weight(key, measures);
    }

    private TextColumn column(String key) {
        return requireNonNull(links.columns().get(key));
    }

    private void check(Weight weight) {
        double[] values = requireNonNull(weight.measures()).values;
        // Beside a reverse_cost, a negative cost closes the link in its own direction.
        boolean signed = !rules.first() && links.columns().containsKey("reverse" + weight.key());
        for (int link = 0; link < values.length; link++) {
            if (Double.isNaN(values[link]) && !options.skipUnweighted()) {
                throw InputException.atLine(
                        links.line(link),
                        "the link has no " + weight.key()
                                + ", though others do; add it, choose another --weight, or drop such links with"
                                + " --skip-unweighted");
            }
            if (!(signed && values[link] < 0)) {
                values[link] = Limits.checkWeight(values[link], links.line(link));
            }
        }
    }

    private Weight accept(Weight weight) {
        check(weight);
        Measures measures = requireNonNull(weight.measures());
        int dropped = (int) IntStream.range(0, links.size())
                .filter(link -> weight.isMissing(link) && !weight.withoutEnd().get(link))
                .count();
        if (dropped > 0) {
            warnings.add("Dropped " + Numbers.count(dropped, "link") + " without " + InputException.quote(weight.name())
                    + ".");
        }
        if (measures.converted()) {
            warnings.add(measures.conversion());
        }
        return weight;
    }

    /** Says what might have been the weight, where the choice may not be what the user expects. */
    void warnOfOthers(Weight weight, List<String> numericKeys) {
        if (options.weight() != null) {
            return;
        }
        List<String> all = links.namesOf(numericKeys.stream());
        List<String> usual = links.namesOf(usualAmong(numericKeys).stream());
        Measures measures = weight.measures();
        if (measures != null) {
            // Gephi gives every link a weight of 1 if it was given none.
            if (Arrays.stream(measures.values).allMatch(value -> value == 1)) {
                offer("Every link's " + InputException.quote(weight.name()) + " is 1.", usual);
            } else if (!CERTAIN.contains(weight.key()) && !weight.key().equals("metric")) {
                // Routers go by a column such as igp_metric or ospf_cost, and not by a length or a delay.
                Stream<String> rivals = numericKeys.stream()
                        .filter(key -> !key.startsWith("reverse") && (key.endsWith("metric") || key.endsWith("cost")));
                offer("The weight is " + InputException.quote(weight.name()) + ".", links.namesOf(rivals));
            }
        } else if (weight.needsCoordinates()) {
            // A delay is another metric, and no rival for the length of a link.
            Stream<String> rivals = usualAmong(numericKeys).stream()
                    .filter(key -> !key.startsWith("latency") && !key.startsWith("delay"));
            offer("The weight is km between the nodes' coordinates.", rules.table() ? all : links.namesOf(rivals));
        } else {
            offer("No attribute is known to be the weight, so the cost counts hops.", all);
            if (nodes.havePositionsWithinDegrees()) {
                warnings.add("The cost counts hops. If the nodes' " + nodes.positionName()
                        + " give longitude and latitude, --weight km measures by them.");
            }
        }
    }

    private void offer(String sentence, List<String> names) {
        if (!names.isEmpty()) {
            warnings.add(sentence + " --weight can name one of: " + NetworkBuilder.listed(names) + ".");
        }
    }
}
