package idpc.internal.network;

import java.text.Normalizer;
import java.util.Map;

/** Spells a name as it is typed on a keyboard without accents. */
final class Accents {
    /** Unicode does not split these letters into a plain one and a mark. */
    private static final Map<Character, String> WHOLE_LETTERS = Map.of(
            'ł', "l", 'ø', "o", 'ß', "ss", 'đ', "d", 'ð', "d", 'þ', "th", 'æ', "ae", 'œ', "oe", 'ı', "i", 'ħ', "h");

    private Accents() {}

    /**
     * Removes the accents from lower-case text. The marks of scripts such as Devanagari stay, because they are letters
     * rather than accents.
     */
    static String removed(String text) {
        if (Names.allBelow(text, 128)) {
            return text;
        }
        String split = Normalizer.normalize(text, Normalizer.Form.NFD);
        StringBuilder plain = new StringBuilder(split.length());
        for (int i = 0; i < split.length(); i++) {
            char letter = split.charAt(i);
            if (WHOLE_LETTERS.containsKey(letter)) {
                plain.append(WHOLE_LETTERS.get(letter));
            } else if (!Character.UnicodeBlock.COMBINING_DIACRITICAL_MARKS.equals(Character.UnicodeBlock.of(letter))) {
                plain.append(letter);
            }
        }
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }
}
