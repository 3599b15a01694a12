package idpc.internal.format.builder;

import idpc.internal.format.builder.WeightChoice.Weight;
import idpc.internal.format.input.Limits;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which ways each link goes. In falling order of authority that is said by pgRouting's reverse_cost, the link's
 * own direction (which Gephi calls its type), its oneway attribute, the file, and the user.
 */
final class LinkDirections {
    /** The attributes that are looked at once the file has ended. */
    static final List<String> KEYS = List.of("oneway", "cost", "reversecost");

    private static final List<String> TYPE = List.of("type", "tipo", "typ", "тип", "类型");
    private static final Pattern ENGLISH_TYPE = Pattern.compile("(un)?directed");
    /** Gephi writes "Directed" and "Undirected" in the language of its menus. The group is the negation. */
    private static final Pattern TRANSLATED_TYPE = Pattern.compile("(un|non|no|não|nicht|nie|ne|не|[无無](?=向))?"
            + "(?:directed|(?:orient|dirig)[ée]e?|(?:orientad|orientat|dirigid|direcionad)[oa]|gerichtete?"
            + "|orientovan.|skierowan.|(?:ориентирова|направле)нн..|有?向的?)");

    private final LinkTable links;
    private final Rules rules;
    private final List<String> warnings;
    /** The links for which the two sets below are already decided. */
    private final BitSet stated = new BitSet();

    private final BitSet forward = new BitSet();
    private final BitSet backward = new BitSet();
    private final Set<String> sources = new LinkedHashSet<>();
    private double @Nullable [] reverseWeights;
    private String lastType = "";
    private Direction directionOfLastType = Direction.UNSTATED;
    private @Nullable String firstUnclear;
    private int unclear;

    LinkDirections(LinkTable links, Rules rules, List<String> warnings) {
        this.links = links;
        this.rules = rules;
        this.warnings = warnings;
    }

    /** Notes what a link says of itself, in its format's own syntax or else in an attribute. */
    void add(int link, Direction own, Attributes attributes, long line) {
        Direction direction = own;
        if (own != Direction.UNSTATED) {
            sources.add("the links");
        } else if (rules.table() || !rules.first()) {
            direction = fromAttributes(attributes, line);
        }
        if (direction != Direction.UNSTATED) {
            set(link, true, direction == Direction.BOTH_WAYS);
        }
    }

    private Direction fromAttributes(Attributes attributes, long line) {
        String type = rules.first() ? attributes.get("type") : attributes.get(TYPE);
        if (type != null && ofType(type) != Direction.UNSTATED) {
            sources.add("type");
            return directionOfLastType;
        }
        String directed = attributes.get("directed");
        if (directed == null || Values.isMissingNumber(directed)) {
            return Direction.UNSTATED;
        }
        try {
            Direction direction = Direction.of(Names.withoutZeroFraction(directed), line);
            sources.add("directed");
            return direction;
        } catch (InputException notYesOrNo) {
            if (rules.table()) {
                throw notYesOrNo;
            }
            noteUnclear("directed " + directed);
            return Direction.UNSTATED;
        }
    }

    /** The direction that a link's "type" states. Some tools use "type" for the kind of link, which states none. */
    private Direction ofType(String type) {
        if (!type.equals(lastType)) {
            Matcher word = (rules.first() ? ENGLISH_TYPE : TRANSLATED_TYPE).matcher(Links.key(type));
            lastType = type;
            directionOfLastType = Direction.UNSTATED;
            if (word.matches()) {
                directionOfLastType = word.group(1) == null ? Direction.ONE_WAY : Direction.BOTH_WAYS;
            }
        }
        return directionOfLastType;
    }

    /** Decides the direction of each link that did not state its own. A link without a weight goes neither way. */
    void settle(Direction ofFile, boolean askedOneWay, Weight weight) {
        if (!rules.first()) {
            readOneway(ofFile);
            readReverse(weight.key(), weight.measures());
            if (!weight.key().equals("cost") || weight.measures() == null) {
                readReverse("cost", null);
            }
        }
        boolean oneWay = ofFile == Direction.UNSTATED ? askedOneWay : ofFile == Direction.ONE_WAY;
        for (int link = 0; link < links.size(); link++) {
            if (weight.isMissing(link)) {
                set(link, false, false);
            } else if (!stated.get(link)) {
                forward.set(link);
                backward.set(link, !oneWay);
            }
        }
        if (stated.cardinality() < links.size() || sources.isEmpty()) {
            sources.add(ofFile != Direction.UNSTATED ? "the file" : askedOneWay ? "--directed" : "the default");
        }
        if (firstUnclear != null) {
            warnings.add("Passed over a direction that is not understood on " + Numbers.count(unclear, "link")
                    + ", such as " + InputException.quote(firstUnclear) + ".");
        }
    }

    private void readOneway(Direction ofFile) {
        TextColumn column = links.columns().get("oneway");
        if (column == null) {
            return;
        }
        // Shapefiles write B for both ways, F for forward and T for backward. Without a B, T and F are true and false.
        boolean letters = IntStream.range(0, links.size()).anyMatch(link -> "B".equals(column.get(link)));
        int oneWay = 0;
        for (int link = 0; link < links.size(); link++) {
            String value = column.get(link);
            if (value == null || stated.get(link) || Values.isMissingNumber(value)) {
                continue;
            }
            switch (onewayWord(value, letters)) {
                case "yes", "y", "true", "t", "1", "ft" -> set(link, true, false);
                case "-1", "reverse", "reversed", "tf" -> set(link, false, true);
                // A directed file, as from OSMnx, lists the other way of a two-way street as a link of its own.
                case "no", "n", "false", "f", "0", "b" -> set(link, true, ofFile != Direction.ONE_WAY);
                default -> noteUnclear(column.name + " " + value);
            }
            if (stated.get(link)) {
                sources.add(column.name);
                oneWay += forward.get(link) == backward.get(link) ? 0 : 1;
            }
        }
        if (ofFile == Direction.BOTH_WAYS && oneWay > 0) {
            warnings.add("The file is undirected, but " + InputException.quote(column.name) + " makes "
                    + Numbers.count(oneWay, "link") + " one-way. Check their direction: tools may swap the ends of"
                    + " an undirected link.");
        }
    }

    private static String onewayWord(String value, boolean letters) {
        if (letters && (value.equals("F") || value.equals("T"))) {
            return value.equals("F") ? "ft" : "tf";
        }
        return Names.withoutZeroFraction(value).toLowerCase(Locale.ROOT);
    }

    /**
     * Reads a reverse weight or cost as pgRouting does: a negative one means that its way does not exist.
     *
     * @param weights the links' weights, if they are this attribute
     */
    private void readReverse(String key, @Nullable Measures weights) {
        TextColumn reverse = links.columns().get("reverse" + key);
        if (reverse == null || (weights == null && !key.equals("cost"))) {
            return;
        }
        TextColumn column = links.columns().get(key);
        Measures there = weights != null || column == null ? weights : links.measures(key, column);
        Measures back = links.measures(key, reverse);
        // Beside a reverse weight, a cost only closes ways.
        boolean onlyCloses = reverseWeights != null;
        sources.add(reverse.name);
        for (int link = 0; link < links.size(); link++) {
            boolean open = there == null || !(there.values[link] < 0);
            if (onlyCloses && stated.get(link)) {
                set(link, open && forward.get(link), !(back.values[link] < 0) && backward.get(link));
            } else if (!Double.isNaN(back.values[link]) || !open) {
                set(link, open, back.values[link] >= 0);
            }
        }
        if (weights != null) {
            reverseWeights = back.values;
            for (int link = 0; link < links.size(); link++) {
                if (back.values[link] >= 0) {
                    back.values[link] = Limits.checkWeight(back.inUnitOf(weights, link), links.line(link));
                }
            }
        }
    }

    private void set(int link, boolean goesForward, boolean goesBackward) {
        stated.set(link);
        forward.set(link, goesForward);
        backward.set(link, goesBackward);
    }

    private void noteUnclear(String what) {
        firstUnclear = unclear++ == 0 ? what : firstUnclear;
    }

    boolean goesForward(int link) {
        return forward.get(link);
    }

    boolean goesBackward(int link) {
        return backward.get(link);
    }

    boolean isUsed(int link) {
        return forward.get(link) || backward.get(link);
    }

    /** Whether the link goes both ways, and has nothing of its own to say so. */
    boolean isTwoWayByDefault(int link) {
        return !stated.get(link) && backward.get(link);
    }

    void makeOneWay(int link) {
        backward.clear(link);
        sources.add("the opposite links");
    }

    double weightBackward(int link, double weightForward) {
        return reverseWeights == null || Double.isNaN(reverseWeights[link]) ? weightForward : reverseWeights[link];
    }

    /** What decided the directions. */
    List<String> sources() {
        return new ArrayList<>(sources);
    }
}
