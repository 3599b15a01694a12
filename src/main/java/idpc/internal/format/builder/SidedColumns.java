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
            "", List.of("reverse", "rev", "backward", "back"),
            "a", List.of("z", "b"),
            "ab", List.of("ba"),
            "az", List.of("za"),
            "forward", List.of("reverse", "backward"),
            "fwd", List.of("rev", "bwd"));

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern FROM_TO =
            Pattern.compile("(?i)(?<![\\p{L}\\d])([abz])[ _-]?(?:to|->|>|\u2192|-|_)[ _-]?([abz])(?![\\p{L}\\d])");

    /** Two columns by their keys, and the name of the attribute that they are the directions of. */
    record Pair(String key, String name, String forward, String backward) {}

    private record Sided(String key, String name, String side) {}

    private SidedColumns() {}

    static List<Pair> among(Map<String, TextColumn> columns) {
        Map<List<String>, String> bySide = new HashMap<>();
        columns.forEach((key, column) ->
                readings(key, column).forEach(sided -> bySide.put(List.of(sided.key(), sided.side()), key)));
        List<Pair> pairs = new ArrayList<>();
        columns.forEach((key, column) -> readings(key, column)
                .forEach(sided -> SIDES.getOrDefault(sided.side(), List.of()).stream()
                        .flatMap(other -> Stream.ofNullable(bySide.get(List.of(sided.key(), other))))
                        .findFirst()
                        .ifPresent(backward -> pairs.add(new Pair(sided.key(), sided.name(), key, backward)))));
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
        List<Sided> readings = new ArrayList<>(List.of(new Sided(key, column.name, "")));
        for (int side = 0; side < words.size() && words.size() > 1; side++) {
            List<String> rest = new ArrayList<>(words);
            String word = Links.key(rest.remove(side));
            readings.add(new Sided(Links.key(String.join("", rest)) + unitInKey, String.join("_", rest) + unit, word));
        }
        return readings;
    }
}
