package idpc.internal.format.builder;

import idpc.internal.network.Links;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the attributes that a file gives for each direction of a link, such as metric_a and metric_z. */
final class SidedColumns {
    /** A word for the direction from the source, and the words for the other that go with it. */
    private static final Map<String, List<String>> SIDES = Map.of(
            "", List.of("reverse", "rev", "backward", "back", "bwd", "ba", "za"),
            "a", List.of("z", "b"),
            "ab", List.of("ba"),
            "az", List.of("za"),
            "forward", List.of("reverse", "backward", "rev", "back"),
            "fwd", List.of("rev", "bwd", "reverse", "back"));

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern FROM_TO =
            Pattern.compile("(?i)(?<![\\p{L}\\d])([abz])[ _-]?(?:to|->|>|\u2192|-|_)[ _-]?([abz])(?![\\p{L}\\d])");

    /**
     * Two columns by their keys, and the attribute that they are the directions of.
     *
     * @param backwardName the attribute's name for the way back, which may end in a unit of its own
     */
    record Pair(String key, String name, String forward, String backward, String backwardName) {}

    /** A column read as one side of an attribute. The stem is the attribute's key without any unit. */
    private record Sided(String column, String key, String stem, String name, String side, boolean hasUnit) {}

    private SidedColumns() {}

    static List<Pair> among(Map<String, TextColumn> columns) {
        List<Sided> all = new ArrayList<>();
        columns.forEach((key, column) -> all.addAll(readings(key, column)));
        Map<List<String>, Sided> bySide = new HashMap<>();
        all.forEach(sided -> bySide.put(List.of(sided.key(), sided.side()), sided));
        all.forEach(sided -> bySide.putIfAbsent(List.of(sided.stem(), sided.side()), sided));
        List<Pair> pairs = new ArrayList<>();
        for (Sided there : all) {
            Stream.of(there.key(), there.stem())
                    .flatMap(key -> SIDES.getOrDefault(there.side(), List.of()).stream()
                            .flatMap(side -> Stream.ofNullable(bySide.get(List.of(key, side)))))
                    .findFirst()
                    .ifPresent(back -> pairs.add(new Pair(
                            there.key(),
                            there.name(),
                            there.column(),
                            back.column(),
                            "reverse_" + (back.hasUnit() ? back : there).name())));
        }
        return pairs;
    }

    /** The column as it stands, and with each of its words taken for a side. */
    private static List<Sided> readings(String key, TextColumn column) {
        String bare = column.unitInName == null ? column.name : column.unitInName.bareName();
        String unit =
                column.unitInName == null ? "" : " (" + column.unitInName.unit().symbol() + ")";
        List<String> words = List.of(WORD_BREAK.split(FROM_TO.matcher(bare).replaceAll("$1$2")));
        // A table's key has no unit in brackets, but keeps one such as that of delay_ms.
        String unitInKey = key.substring(Math.min(key.length(), Links.key(bare).length()));
        List<Sided> readings =
                new ArrayList<>(List.of(new Sided(key, key, Links.key(bare), column.name, "", !unit.isEmpty())));
        for (int side = 0; side < words.size() && words.size() > 1; side++) {
            List<String> rest = new ArrayList<>(words);
            String word = Links.key(rest.remove(side));
            String stem = Links.key(String.join("", rest));
            readings.add(new Sided(key, stem + unitInKey, stem, String.join("_", rest) + unit, word, !unit.isEmpty()));
        }
        return readings;
    }
}
