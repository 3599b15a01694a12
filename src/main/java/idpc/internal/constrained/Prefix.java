package idpc.internal.constrained;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A part of all routes, by their sequences of nodes, domains or links: those that begin with some symbols and do not go
 * on with certain others (Lawler 1972). A path's progress is how many of the symbols it has matched, or one more once
 * it has gone its own way. Immutable.
 */
final class Prefix {
    static final int FORBIDDEN = -1;
    /** The symbol that follows a route's last. */
    private static final int END = -1;

    private final int[] symbols;
    private final Map<Integer, Integer> placeOf;
    private final int length;
    private final Set<Integer> notNext;

    private Prefix(int[] symbols, Map<Integer, Integer> placeOf, int length, Set<Integer> notNext) {
        this.symbols = symbols;
        this.placeOf = placeOf;
        this.length = length;
        this.notNext = notNext;
    }

    static Prefix ofAllRoutes() {
        return new Prefix(new int[0], Map.of(), 0, Set.of());
    }

    /** The progress once a path has the next symbol of its sequence, and so visits a node or a domain. */
    int after(int progress, int symbol, int visited) {
        if (progress < length) {
            return symbol == symbols[progress] ? progress + 1 : FORBIDDEN;
        }
        boolean repeats = length > 0 && placeOf.getOrDefault(visited, length) < length;
        return repeats || (progress == length && notNext.contains(symbol)) ? FORBIDDEN : length + 1;
    }

    boolean mayEnd(int progress) {
        return progress > length || (progress == length && !notNext.contains(END));
    }

    /**
     * Splits the rest of this part, once one of its sequences is taken out, by where a route first differs from that.
     *
     * @param visited for each symbol, the node or domain that no route may then visit again
     * @param mayGoOn whether another route's sequence could begin with the whole of it
     */
    List<Prefix> without(int[] sequence, int[] visited, boolean mayGoOn) {
        Map<Integer, Integer> places = new HashMap<>();
        IntStream.range(0, sequence.length).forEach(place -> places.put(visited[place], place));
        List<Prefix> parts = new ArrayList<>();
        for (int place = length; place < sequence.length + (mayGoOn ? 1 : 0); place++) {
            Set<Integer> others = new HashSet<>(place == length ? notNext : Set.of());
            others.add(place < sequence.length ? sequence[place] : END);
            parts.add(new Prefix(sequence, places, place, others));
        }
        return parts;
    }
}
