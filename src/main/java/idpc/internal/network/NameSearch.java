package idpc.internal.network;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the names that contain a text, in any letter case and with any accents, best first. */
public final class NameSearch {
    /** How well a name matches, best first. */
    private enum Match {
        WHOLE,
        START,
        START_OF_A_WORD,
        INSIDE,
        NONE
    }

    private NameSearch() {}

    /** Names that match equally well keep the order of the file. The exact id comes before all. */
    public static int[] find(Names names, String text, int most) {
        String wanted = LooseIndex.unaccented(text);
        Map<Match, List<Integer>> found = new EnumMap<>(Match.class);
        found.put(
                Match.WHOLE,
                names.namedLoosely(text).limit(most).boxed().collect(Collectors.toCollection(ArrayList::new)));
        for (int entry = 0;
                entry < names.size()
                        && found.getOrDefault(Match.START, List.of()).size() < most;
                entry++) {
            Match ofId = match(names.id(entry), wanted);
            Match ofLabel = names.label(entry) == null ? Match.NONE : match(names.shortName(entry), wanted);
            List<Integer> alike =
                    found.computeIfAbsent(ofId.compareTo(ofLabel) < 0 ? ofId : ofLabel, match -> new ArrayList<>());
            if (alike.size() < most) {
                alike.add(entry);
            }
        }
        found.remove(Match.NONE);
        return found.values().stream()
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .distinct()
                .limit(most)
                .toArray();
    }

    private static Match match(String name, String wanted) {
        String text = LooseIndex.unaccented(name);
        if (text.startsWith(wanted)) {
            return text.length() == wanted.length() ? Match.WHOLE : Match.START;
        }
        Match best = Match.NONE;
        for (int at = text.indexOf(wanted);
                at > 0 && best != Match.START_OF_A_WORD;
                at = text.indexOf(wanted, at + 1)) {
            best = Character.isLetterOrDigit(text.charAt(at - 1)) ? Match.INSIDE : Match.START_OF_A_WORD;
        }
        return best;
    }
}
