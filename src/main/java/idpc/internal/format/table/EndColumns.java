package idpc.internal.format.table;

import idpc.internal.format.builder.DomainChoice;
import idpc.internal.format.builder.NodeTable;
import idpc.internal.format.table.CsvTable.Header;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a link list that describe its nodes, such as source_country and target_country. */
final class EndColumns {
    /**
     * The names of a domain column. Such a column counts even if only one end has it, or if the ends have different
     * ones.
     */
    private static final List<String> DOMAIN =
            List.of("domain", "country", "as", "asn", "carrier", "operator", "provider");

    /** The column of each attribute, by its key. */
    final Map<String, Integer> ofSource = new LinkedHashMap<>();

    final Map<String, Integer> ofTarget = new LinkedHashMap<>();

    private final LinkColumns ends;
    private final Header header;
    private final List<String> sourceSides;
    private final List<String> targetSides;

    /** The columns that say nothing of the link itself. */
    private final BitSet ofNodesAlone = new BitSet();

    /**
     * Finds the columns that describe a link's ends. The domain is the key of the attribute that the user chose, if
     * any.
     */
    EndColumns(LinkColumns ends, @Nullable String domain, boolean firstRules) {
        this.ends = ends;
        header = ends.header();
        boolean swapped = ends.source() == header.end(CsvTable.TARGET) && ends.target() == header.end(CsvTable.SOURCE);
        sourceSides = sides(
                ends.arePeers() ? PeerColumns.OWN_SIDE : swapped ? CsvTable.TARGET : CsvTable.SOURCE,
                ends.source(),
                firstRules);
        targetSides = sides(
                ends.arePeers() ? PeerColumns.PEER_SIDE : swapped ? CsvTable.SOURCE : CsvTable.TARGET,
                ends.target(),
                firstRules);
        List<String> domains = domain == null ? DOMAIN : List.of(domain);
        int first = header.column(sourceSides, domains);
        add(
                domains.stream()
                        .filter(key -> !firstRules && header.column(sourceSides, List.of(key)) == first)
                        .findFirst()
                        .orElse(domains.get(0)),
                domains);
        add("label", NodeTable.LABEL);
        add("latitude", NodeTable.LATITUDE);
        add("longitude", NodeTable.LONGITUDE);
        for (int column = 0; !firstRules && column < Math.min(header.keys().size(), Columns.MOST_PAIRED); column++) {
            addPair(column);
        }
    }

    /** The words for one side of a link. An end's own column names its side too, as in site_a and site_a_country. */
    private List<String> sides(List<String> usual, int column, boolean firstRules) {
        String own = header.keys().get(column);
        return firstRules || own.isEmpty()
                ? usual
                : Stream.concat(usual.stream(), Stream.of(own)).toList();
    }

    /** The key of the nodes' attribute that --label means, which may be one end's column, by name or by number. */
    String labelKey(String option) {
        int column = Columns.find(header, option);
        String ofBothEnds = column < 0 ? null : noun(column);
        String key = ofBothEnds == null ? Columns.key(option) : ofBothEnds;
        if (!key.isEmpty()) {
            add(key, List.of(key));
        }
        return key;
    }

    private void add(String key, List<String> spellings) {
        put(ofSource, key, header.column(sourceSides, spellings));
        put(ofTarget, key, header.column(targetSides, spellings));
    }

    private void put(Map<String, Integer> end, String key, int column) {
        if (column >= 0) {
            end.put(key, column);
            ofNodesAlone.set(column);
        }
    }

    /**
     * Adds a pair of columns about the two ends. A pair that may not be about nodes, such as start_time and end_time,
     * stays with the link as well.
     */
    private void addPair(int column) {
        String noun = describesLink(column) ? noun(column, sourceSides, targetSides) : null;
        if (noun == null || ofSource.containsKey(noun)) {
            return;
        }
        if (DomainChoice.USUAL.contains(noun)) {
            add(noun, List.of(noun));
        } else {
            ofSource.put(noun, column);
            ofTarget.put(noun, header.column(targetSides, List.of(noun)));
        }
    }

    /** What the column tells of one end, if another column tells it of the other end. */
    @Nullable
    String noun(int column) {
        String noun = noun(column, sourceSides, targetSides);
        return noun == null ? noun(column, targetSides, sourceSides) : noun;
    }

    private @Nullable String noun(int column, List<String> sides, List<String> opposite) {
        if (header.isAbsent()) {
            return null;
        }
        return sides.stream()
                .map(side -> header.nounBeside(side, column))
                .filter(noun -> !noun.isEmpty())
                .filter(noun ->
                        header.column(sides, List.of(noun)) == column && header.column(opposite, List.of(noun)) >= 0)
                .findFirst()
                .orElse(null);
    }

    boolean describesLink(int column) {
        return column != ends.source() && column != ends.target() && !ofNodesAlone.get(column);
    }
}
