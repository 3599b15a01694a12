package idpc.internal.service.solves;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.SolveParts;
import idpc.internal.store.SolveTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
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

    /** The highest offset in a list that no index gives. */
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
                : table.byId(id).thenApply(row -> stored(row.orElseThrow(() -> Refusal.notFound("solve", id))));
    }

    /** A row has no outcome if the solve has only just been accepted. */
    private SolveDocument stored(SolveTable.Found row) {
        SolveParts.Outcome outcome = row.outcome();
        return outcome == null
                ? new HeldDocument(Json.read(row.view(), SolveView.class), true)
                : new StoredDocument(
                        table.parts(),
                        outcome,
                        row.id(),
                        SolveState.valueOf(row.state().toUpperCase(Locale.ROOT)));
    }

    public CompletionStage<Watch> watch(String id) {
        LiveSolve solve = live.find(id);
        if (solve != null) {
            return solve.restored
                    .get()
                    .thenApply(restored -> new Watch(solve.document, Text.json(solve.history.points())));
        }
        return document(id)
                .thenApply(document -> new Watch(
                        new LatestValue<>(document),
                        document instanceof StoredDocument finished ? finished.history() : Text.json(List.of())));
    }

    /**
     * A page of the list.
     *
     * @param cursor null for the first page. In a list that is newest first and not filtered by status, it is a solve's
     *     number, and otherwise an offset.
     */
    public CompletionStage<Page> page(SolveFilter filter, @Nullable Long cursor, int limit) {
        SolveState state = filter.state();
        if (!filter.followsIndex()) {
            return sortedPage(filter, requireNonNullElse(cursor, 0L), limit);
        }
        long before = requireNonNullElse(cursor, Long.MAX_VALUE);
        if (state != null && !state.isFinal()) {
            List<LiveSolve> matching = live.all().stream()
                    .filter(solve -> filter.matches(solve.summary, solve.keywords))
                    .toList();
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
        return table.page(filter.forStore(), before, limit + 1)
                .thenApply(page ->
                        page(page.rows().stream().map(this::liveOrStored).toList(), page.total(), limit));
    }

    /** The store sorts its rows. The live solves are merged in from memory, because their rows are out of date. */
    private CompletionStage<Page> sortedPage(SolveFilter filter, long offset, int limit) {
        InputException.checkRange("cursor", (double) offset, 0, MOST_SORTED);
        Comparator<Listed> order = Comparator.comparing(Listed::summary, filter.order())
                .thenComparingLong(row ->
                        filter.sort() == SolveFilter.Sort.CREATED && filter.ascending() ? row.seq() : -row.seq());
        List<Long> liveSeqs = new ArrayList<>();
        List<Listed> liveMatches = new ArrayList<>();
        for (LiveSolve solve : live.all()) {
            Listed now = listed(solve);
            liveSeqs.add(solve.seq);
            if (filter.matches(now.summary(), solve.keywords)) {
                liveMatches.add(now);
            }
        }
        int end = (int) offset + limit;
        return table.sorted(filter.forStore(), filter.sort().field, filter.ascending(), liveSeqs, end)
                .thenApply(stored -> {
                    long total = stored.total() + liveMatches.size();
                    return new Page(
                            Stream.concat(stored.rows().stream().map(SolveCatalog::parsed), liveMatches.stream())
                                    .sorted(order)
                                    .skip(offset)
                                    .limit(limit)
                                    .map(Listed::summary)
                                    .toList(),
                            total,
                            end < Math.min(total, MOST_SORTED) ? Integer.toString(end) : null);
                });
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
        return solve == null ? parsed(row) : listed(solve);
    }

    private static Listed parsed(SolveTable.Listed row) {
        return new Listed(row.seq(), Json.read(row.summary(), SolveSummary.class));
    }

    private static Listed listed(LiveSolve solve) {
        return new Listed(solve.seq, solve.summary);
    }
}
