package idpc.internal.network;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the entries of a list of names in any letter case, and with or without accents. Immutable. */
final class LooseIndex {
    private final List<String> names;
    private final NameIndex byFolded;
    /** Holds only the names with accents, and takes no room if there are none. */
    private final NameIndex byUnaccented;

    /** Indexes the names, except for empty ones. */
    LooseIndex(List<String> names) {
        this.names = names;
        byFolded = new NameIndex(names.size(), entry -> names.get(entry).isEmpty() ? null : fold(names.get(entry)));
        boolean accents = names.stream().anyMatch(name -> keyIfAccented(name) != null);
        byUnaccented = new NameIndex(accents ? names.size() : 0, entry -> keyIfAccented(names.get(entry)));
    }

    private static @Nullable String keyIfAccented(String name) {
        if (Names.allBelow(name, 128)) {
            return null;
        }
        String folded = fold(name);
        String key = Accents.removed(folded);
        return key.equals(folded) ? null : key;
    }

    /** The entries that differ from the name at most in letter case. */
    IntStream inAnyCase(String name) {
        return entries(byFolded, name, LooseIndex::fold);
    }

    /** The entries that differ from the name at most in letter case and accents. */
    IntStream withAnyAccents(String name) {
        return IntStream.concat(inAnyCase(unaccented(name)), entries(byUnaccented, name, LooseIndex::unaccented));
    }

    private IntStream entries(NameIndex index, String name, UnaryOperator<String> keyOf) {
        String key = keyOf.apply(name);
        return IntStream.iterate(index.first(key), entry -> entry != NameIndex.END, index::next)
                .filter(entry -> keyOf.apply(names.get(entry)).equals(key));
    }

    long bytes() {
        return byFolded.bytes() + byUnaccented.bytes();
    }

    static String fold(String text) {
        return Normalizer.normalize(text.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Returns the text stripped, in lower case and without accents. */
    static String unaccented(String text) {
        String stripped = text.strip();
        if (Names.allBelow(stripped, 128)) {
            return stripped.toLowerCase(Locale.ROOT);
        }
        if (!Names.allBelow(stripped, LatinLetters.UNACCENTED.size())) {
            return Accents.removed(fold(stripped));
        }
        StringBuilder plain = new StringBuilder(stripped.length());
        for (int i = 0; i < stripped.length(); i++) {
            plain.append(LatinLetters.UNACCENTED.get(stripped.charAt(i)));
        }
        return plain.toString();
    }

    /** Unicode normalisation is slow, and a Latin letter's plain form does not depend on its neighbours. */
    private static final class LatinLetters {
        /** The plain form of each character up to the end of Latin Extended-B. It is made on first use. */
        static final List<String> UNACCENTED = IntStream.range(0, 0x250)
                .mapToObj(letter -> Accents.removed(Character.toString(letter).toLowerCase(Locale.ROOT)))
                .toList();
    }
}
