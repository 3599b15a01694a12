package idpc.internal.service.solves;

import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.store.SolveTable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which solves a list shows, and in what order.
 *
 * @param words each must be in the id, the title or the algorithm; in lower case
 */
public record SolveFilter(
        @Nullable SolveState state, @Nullable Status status, List<String> words, Sort sort, boolean ascending) {
    private static final int MOST_WORDS = 16;

    /** What a list may be sorted by. */
    public enum Sort {
        CREATED(null),
        TITLE("title"),
        COST("cost"),
        GAP("gap"),
        TIME("elapsedMs");

        /** The field of a summary's JSON by which the store sorts. */
        final @Nullable String field;

        Sort(@Nullable String field) {
            this.field = field;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Words past the first few are left out, which only widens the list. */
    public static List<String> wordsOf(String text) {
        return Pattern.compile("\\s+")
                .splitAsStream(text.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .limit(MOST_WORDS)
                .toList();
    }

    /** Whether the list is newest first and needs no summary to be read, so that an index can give a page of it. */
    boolean followsIndex() {
        return status == null && sort == Sort.CREATED && !ascending;
    }

    SolveTable.Filter forStore() {
        return new SolveTable.Filter(Objects.toString(state, null), Objects.toString(status, null), words);
    }

    boolean matches(SolveSummary summary, String keywords) {
        return (state == null || summary.state() == state)
                && (status == null || summary.status() == status)
                && words.stream().allMatch(keywords::contains);
    }

    /** A solve that lacks the figure comes last either way. The caller breaks ties by the order of creation. */
    Comparator<SolveSummary> order() {
        return switch (sort) {
            case CREATED -> Comparator.comparingInt(summary -> 0);
            case TITLE -> Comparator.comparing(SolveSummary::title, directed(String.CASE_INSENSITIVE_ORDER));
            case COST -> Comparator.comparing(SolveSummary::cost, directed(Double::compare));
            case GAP -> Comparator.comparing(SolveSummary::gap, directed(Double::compare));
            case TIME -> Comparator.comparing(SolveSummary::elapsedMs, directed(Long::compare));
        };
    }

    private <T> Comparator<@Nullable T> directed(Comparator<T> order) {
        return Comparator.nullsLast(ascending ? order : order.reversed());
    }
}
