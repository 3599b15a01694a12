package idpc.internal.service.solves;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.SolveTable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Looks solves up: unfinished ones in memory, and the rest on disk. Thread-safe, and no method blocks. */
public final class SolveCatalog {
    /** A solve as it changes, and its history up to now. */
    public record Watch(LatestValue<SolveDocument> solve, Text history) {}

    /**
     * Part of the list.
     *
     * @param next the cursor of the following page; null on the last
     */
    public record Page(
            List<SolveSummary> items, long total, @Nullable String next) {}

    private record Listed(long seq, SolveSummary summary) {}

    /** A list that no index gives is sorted in memory, as far as this. */
    private static final int MOST_SORTED = 10_000;

    private final SolveTable table;
    private final SolveLifecycle live;

    SolveCatalog(SolveTable table, SolveLifecycle live) {
        this.table = table;
        this.live = live;
    }

    /** After a restart, this waits until the solve has its best so far again. */
    public CompletableFuture<SolveDocument> document(String id) {
        LiveSolve solve = live.find(id);
        return solve != null
                ? solve.restored.get().thenApply(restored -> solve.document.get())
                : table.byId(id).thenApply(row -> stored(found(row, id)));
    }

    private SolveDocument stored(SolveTable.Found row) {
        SolveState state = SolveState.valueOf(row.state().toUpperCase(Locale.ROOT));
        return row.view().equals(SolveTable.IN_PARTS)
                ? new StoredDocument(table.parts(), row.seq(), row.id(), state)
                : HeldDocument.ofJson(row.id(), state, row.view());
    }

    public CompletionStage<Watch> watch(String id) {
        LiveSolve solve = live.find(id);
        if (solve != null) {
            return solve.restored
                    .get()
                    .thenApply(restored -> new Watch(solve.document, Text.json(solve.history.points())));
        }
        return document(id)
                .thenCombine(
                        table.history(id),
                        (document, history) -> new Watch(
                                new LatestValue<>(document),
                                document instanceof StoredDocument large
                                        ? large.history()
                                        : new Text(true, Pieces.of(found(history, id)))));
    }

    /** A cursor is a solve's number in a list that is newest first and not filtered by status, and otherwise an offset. Null is the start. */
    public CompletionStage<Page> page(SolveFilter filter, @Nullable Long cursor, int limit) {
        SolveState state = filter.state();
        if (!filter.followsIndex()) {
            return sortedPage(filter, requireNonNullElse(cursor, 0L), limit);
        }
        long before = requireNonNullElse(cursor, Long.MAX_VALUE);
        if (state != null && !state.isFinal()) {
            List<LiveSolve> matching =
                    live.all().stream().filter(filter::matches).toList();
            return CompletableFuture.completedFuture(page(
                    matching.stream()
                            .filter(solve -> solve.seq < before)
                            .sorted(Comparator.comparingLong(solve -> -solve.seq))
                            .limit(limit + 1L)
                            .map(SolveCatalog::listed)
                            .toList(),
                    matching.size(),
                    limit));
        }
        return table.page(state == null ? null : state.toString(), filter.words(), before, limit + 1)
                .thenApply(page ->
                        page(page.rows().stream().map(this::liveOrStored).toList(), page.total(), limit));
    }

    /** Reads every summary that has the words, and keeps only those up to the end of the page. */
    private CompletionStage<Page> sortedPage(SolveFilter filter, long offset, int limit) {
        InputException.checkRange("cursor", (double) offset, 0, MOST_SORTED);
        Comparator<Listed> order = Comparator.comparing(Listed::summary, filter.order())
                .thenComparingLong(row ->
                        filter.sort() == SolveFilter.Sort.CREATED && filter.ascending() ? row.seq() : -row.seq());
        TreeSet<Listed> first = new TreeSet<>(order);
        AtomicLong total = new AtomicLong();
        return table.forEach(filter.words(), row -> {
                    Listed solve = liveOrStored(row);
                    if (filter.matches(solve.summary())) {
                        total.incrementAndGet();
                        first.add(solve);
                    }
                    if (first.size() > offset + limit) {
                        first.pollLast();
                    }
                })
                .thenApply(done -> new Page(
                        first.stream().skip(offset).map(Listed::summary).toList(),
                        total.get(),
                        offset + limit < Math.min(total.get(), MOST_SORTED) ? Long.toString(offset + limit) : null));
    }

    private static Page page(List<Listed> withOneMore, long total, int limit) {
        return new Page(
                withOneMore.stream().limit(limit).map(Listed::summary).toList(),
                total,
                withOneMore.size() > limit
                        ? Long.toString(withOneMore.get(limit - 1).seq())
                        : null);
    }

    private Listed liveOrStored(SolveTable.Listed row) {
        LiveSolve solve = live.find(row.id());
        return solve == null ? new Listed(row.seq(), Json.read(row.summary(), SolveSummary.class)) : listed(solve);
    }

    private static Listed listed(LiveSolve solve) {
        return new Listed(solve.seq, solve.summary);
    }

    private static <T> T found(Optional<T> stored, String id) {
        return stored.orElseThrow(() -> Refusal.notFound("solve", id));
    }
}
