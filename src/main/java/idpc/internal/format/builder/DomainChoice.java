package idpc.internal.format.builder;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which attribute, of the nodes or of the links, holds the domains. */
public final class DomainChoice {
    private static final List<String> OF_NODES = List.of("country", "domain");
    /** The names of a domain column for one end of a link, as in source_domain. */
    private static final List<String> OF_ENDS =
            List.of("domain", "country", "as", "asn", "carrier", "operator", "provider");

    private static final List<String> OWNERS = List.of(
            "as", "asn", "asnumber", "asnum", "asid", "autonomoussystem", "carrier", "operator", "provider", "isp");
    private static final List<String> COUNTRIES = List.of(
            "country", "countrycode", "countryname", "countryid", "countryiso", "isocountry", "iso2", "iso3", "cc");

    /** The key of every attribute that is taken as the domain unasked, the likeliest first. */
    public static final List<String> USUAL = Stream.of(List.of("domain", "domainid", "domainname"), OWNERS, COUNTRIES)
            .flatMap(List::stream)
            .toList();

    private static final Pattern CODE = Pattern.compile("[A-Z]{2,5}");
    /**
     * An attribute that fewer than one in this many have, such as a street's operator, is not guessed to be the domain.
     */
    private static final int SPARSEST = 4;
    /** How many values are looked at to tell what kind they are. */
    private static final int SAMPLE = 1000;

    /** An attribute's value for each node or for each link, null where there is none. */
    record Column(String key, String name, boolean onLinks, int size, IntFunction<@Nullable String> values) {
        @Nullable
        String get(int index) {
            return values.apply(index);
        }

        Stream<String> present() {
            return IntStream.range(0, size).mapToObj(values).filter(Objects::nonNull);
        }

        String described() {
            return "the " + (onLinks ? "link" : "node") + " attribute " + InputException.quote(name);
        }
    }

    private final NodeTable nodes;
    private final LinkTable links;
    private final ReadOptions options;
    private final Rules rules;
    private final ReadBudget budget;
    private final List<String> warnings;

    DomainChoice(
            NodeTable nodes,
            LinkTable links,
            ReadOptions options,
            Rules rules,
            ReadBudget budget,
            List<String> warnings) {
        this.nodes = nodes;
        this.links = links;
        this.options = options;
        this.rules = rules;
        this.budget = budget;
        this.warnings = warnings;
    }

    /** The attributes that may turn out to be the domain. */
    static List<String> keys(ReadOptions options) {
        return options.domain() == null ? USUAL : List.of(Links.key(options.domain()));
    }

    static boolean isCountry(String key) {
        return COUNTRIES.contains(key);
    }

    /** Chooses the attribute that gives the domains. Returns null if the file has none. */
    @Nullable
    Column choose() {
        String asked = options.domain();
        if (asked != null) {
            String key = Links.key(asked);
            return Stream.concat(ofNodes(key), ofLinks(key))
                    .findFirst()
                    .orElseThrow(() -> NetworkBuilder.noAttribute("node", asked, nodes.attributeNames()));
        }
        List<String> certain = rules.table() && !nodes.areDeclared() ? OF_ENDS : OF_NODES;
        Column chosen = Stream.concat(certain.stream().flatMap(this::ofNodes), ofLinks("domain"))
                .findFirst()
                .orElse(null);
        if (rules.first()) {
            return chosen;
        }
        List<Column> likely = Stream.concat(
                        USUAL.stream().flatMap(this::ofNodes), USUAL.stream().flatMap(this::ofLinks))
                .filter(column -> column.present().count() * SPARSEST >= column.size())
                .toList();
        if (chosen == null && !likely.isEmpty()) {
            chosen = likely.get(0);
            warnings.add("Took " + chosen.described() + " as the domain. --domain names another.");
        }
        if (chosen != null) {
            warnOfRivals(chosen, likely);
        }
        return chosen;
    }

    private void warnOfRivals(Column chosen, List<Column> likely) {
        List<String> rivals = likely.stream()
                .filter(other -> !groupAlike(chosen, other))
                .map(Column::described)
                .toList();
        if (!rivals.isEmpty()) {
            warnings.add("The domain is " + chosen.described() + ", though " + String.join(" or ", rivals)
                    + " would give other domains. --domain chooses.");
        }
    }

    /** Whether one attribute merely renames the other, as a country's code does. */
    private boolean groupAlike(Column first, Column second) {
        if (first.onLinks() != second.onLinks() || first.key().equals(second.key())) {
            return first.onLinks() == second.onLinks();
        }
        Map<String, String> there = new HashMap<>();
        Map<String, String> back = new HashMap<>();
        for (int index = 0; index < first.size(); index++) {
            String one = first.get(index);
            String other = second.get(index);
            if (one != null && other != null) {
                budget.checkRoomFor(4L * ReadBudget.MAP_ENTRY_BYTES * there.size());
                if (!there.computeIfAbsent(one, unseen -> other).equals(other)
                        || !back.computeIfAbsent(other, unseen -> one).equals(one)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Stream<Column> ofNodes(String key) {
        return Stream.ofNullable(nodes.domains(key)).flatMap(this::cleaned);
    }

    private Stream<Column> ofLinks(String key) {
        TextColumn column = links.columns().get(key);
        return column == null
                ? Stream.of()
                : cleaned(new Column(key, column.name, true, links.size(), link -> name(column.get(link), rules)));
    }

    /** A domain's name as the file spells it, without the traces of the tool that exported it. */
    static @Nullable String name(@Nullable String value, Rules rules) {
        if (value == null || rules.first()) {
            return value;
        }
        return Values.isMissing(value) ? null : Names.withoutZeroFraction(value);
    }

    /** The column without its NAs if they mark gaps, or nothing if it has no values. */
    private Stream<Column> cleaned(Column column) {
        Column cleaned = column;
        if (!rules.first() && column.present().anyMatch(Values.NA::equals) && !isNaAName(column)) {
            cleaned = new Column(column.key(), column.name(), column.onLinks(), column.size(), index -> {
                String value = column.get(index);
                return Values.NA.equals(value) ? null : value;
            });
        }
        return cleaned.present().findAny().isPresent() ? Stream.of(cleaned) : Stream.of();
    }

    /**
     * Whether NA is a name in this column. Among codes it is Namibia or North America. Among numbers, owners and names
     * in full it is a gap.
     */
    private static boolean isNaAName(Column column) {
        List<String> others = column.present()
                .filter(value -> !value.equals(Values.NA))
                .limit(SAMPLE)
                .toList();
        long codes = others.stream()
                .filter(value -> isCountry(column.key())
                        ? value.length() <= 3 && Character.isLetter(value.charAt(0))
                        : CODE.matcher(value).matches())
                .count();
        return !OWNERS.contains(column.key()) && 2 * codes >= others.size();
    }
}
