package idpc.internal.format.operator;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Values;
import idpc.internal.format.builder.WeightChoice;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses the weight where the user names none. In these formats a metric or a length is no guess, so it comes before
 * the distance between the nodes' coordinates.
 */
final class DefaultWeight {
    private static final String TE_METRIC = "temetric";
    private static final List<String> ZERO_IN_SITE = List.of("length", "delay");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\.?\\d.*");
    private static final Pattern NOT_ZERO = Pattern.compile("[^1-9]*+[1-9].*");

    /** How many links have a number for each attribute that might be the weight. */
    private final Map<String, Integer> counts = new HashMap<>();

    private final Map<String, Integer> zerosInSite = new HashMap<>();
    private final Set<String> notAllZero = new HashSet<>();
    private int links;

    void add(Attributes link, boolean inSite) {
        links++;
        for (String key : candidates(link.keys())) {
            String value = String.valueOf(link.get(key));
            if (!Values.isMissing(value)) {
                counts.merge(key, NUMBER.matcher(value).matches() ? 1 : 0, Integer::sum);
            }
            if (NOT_ZERO.matcher(value).matches()) {
                notAllZero.add(key);
            }
        }
        ZERO_IN_SITE.stream()
                .filter(key -> inSite && link.get(key) == null)
                .forEach(key -> zerosInSite.merge(key, 1, Integer::sum));
    }

    /** Gives a link within a site no length and no delay, if other links have those. */
    void putZeros(Attributes link) {
        ZERO_IN_SITE.stream().filter(counts::containsKey).forEach(key -> link.put(key, "0"));
    }

    /** The first attribute that every link has and that is not 0 throughout, or else hops. */
    String choose(ReadOptions options, List<String> warnings) {
        List<String> unfit = new ArrayList<>();
        String chosen = "hops";
        for (String key : candidates(counts.keySet())) {
            int count = counts.getOrDefault(key, 0) + zerosInSite.getOrDefault(key, 0);
            String name = key.equals(TE_METRIC) ? "te_metric" : key;
            if (notAllZero.contains(key) && (count == links || (count > 0 && options.skipUnweighted()))) {
                chosen = name;
                break;
            }
            unfit.add(name);
        }
        if (!unfit.isEmpty()) {
            warnings.add("The weight is " + chosen + ". Passed over what some links have no number for, or what is"
                    + " 0 on all: " + unfit.stream().map(InputException::quote).collect(Collectors.joining(", "))
                    + ".");
        } else if (chosen.equals("hops") && links > 0) {
            warnings.add("The links have no metric, length or delay, so the cost counts hops.");
        }
        return chosen;
    }

    /** The usual names of a weight, with the TE metric after the IGP's. */
    private static List<String> candidates(Set<String> keys) {
        List<String> usual = new ArrayList<>(WeightChoice.usualAmong(keys));
        if (keys.contains(TE_METRIC)) {
            int clearer = (int) usual.stream()
                    .filter(key -> key.startsWith("weight") || key.startsWith("cost") || key.startsWith("metric"))
                    .count();
            usual.add(clearer, TE_METRIC);
        }
        return usual;
    }
}
