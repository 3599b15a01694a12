package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.algorithm.TaskTable.State;
import idpc.internal.budget.MemoryBudget;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the search memory and the evaluators between the provers of a solve's unsettled tasks. As many tasks are open
 * as the memory holds. While others wait, one that has used up its turn goes to the back of the queue with its best
 * route and its bound. Followers evolve without being open, so only a few of them are open at a time, for their proofs.
 */
final class ProofPhase implements Phase {
    /** A proof that is interrupted starts again, so one that is likely to succeed is left alone for longer. */
    private static final int TURNS_BEHIND_PROVED_LEADER = 10;

    // A follower's proof beside the evolution of its family. It is likely to succeed only if its leader's has.
    private static final double WEIGHT_BEHIND_OPEN_LEADER = 0.05;
    private static final double WEIGHT_BEHIND_PROVED_LEADER = 4;
    /** A task without prices cannot evolve, so its prover is all that it has. */
    private static final double WEIGHT_WITHOUT_PRICES = 4;

    private final TaskTable table;
    private final Set<Row> open;
    private final MemoryBudget memory;
    private final TurnOpener opener;
    private final Exchange exchange;
    private final LongSupplier evaluations;
    private final Algorithm algorithm;
    private final boolean sharesBounds;

    ProofPhase(SearchContext search, Exchange exchange) {
        this.table = search.table();
        this.open = table.in(State.OPEN);
        this.memory = search.memory();
        this.algorithm = search.request().algorithmToRun();
        this.sharesBounds = search.request().options().sharesBounds();
        this.opener = new TurnOpener(table, memory, algorithm, search.thresholds());
        this.evaluations = search.evaluations();
        this.exchange = exchange;
    }

    /** Ends the turns that are of no more use. */
    @Override
    public void update() {
        for (Row row : List.copyOf(open)) {
            Turn turn = row.turn();
            if (turn.isRunning()) {
                continue;
            }
            if (isDone(turn)) {
                boolean owesPrices = row.best.isSettled() && !turn.isOnlyForPrices() && turn.priced() == null;
                table.move(row, owesPrices && row.needsATurn() ? State.WAITING : State.ENDED);
            } else if (turn.bytesWanted() > 0 && turn.priced() == null) {
                afterGraphWasRefused(row, turn);
            }
        }
    }

    private boolean isDone(Turn turn) {
        boolean cannotGoOn = turn.isProverFinished()
                || (turn.priced() != null
                        && !isAnyProving()
                        && turn.bytesWanted() > memory.labelCapacity() - memory.used());
        return turn.isOver() || (algorithm == Algorithm.EXACT && cannotGoOn);
    }

    /**
     * The task waits for its solve's other turns to end. If it has none, the task stays open until other solves leave.
     */
    private void afterGraphWasRefused(Row row, Turn turn) {
        long ofOthers =
                open.stream().mapToLong(other -> other.turn().bytesHeld()).sum() - turn.bytesHeld();
        if (turn.bytesWanted() > memory.labelCapacity() - (memory.used() - ofOthers)) {
            table.move(row, State.TOO_LARGE);
        } else if (open.size() > 1) {
            row.bytesRefused += turn.bytesWanted();
            table.queue(row);
        }
    }

    @Override
    public boolean hasWork() {
        return open.stream().anyMatch(row -> !row.turn().isOver())
                || !table.in(State.FOLLOWING).isEmpty()
                || table.in(State.WAITING).stream().anyMatch(Row::needsATurn);
    }

    @Override
    public @Nullable Step nextStep(int evaluators) {
        takeTurns(evaluators, 0);
        Row row = leastServed();
        return row == null ? null : stepOf(row);
    }

    /**
     * Opens the tasks that fit, and ends a turn if some are still left waiting.
     *
     * @param leastCharge what a task is charged at least when it opens, so that it gains nothing by having waited
     */
    void takeTurns(int evaluators, double leastCharge) {
        boolean allFit = openWhatFits(leastCharge);
        if (algorithm.proves()) {
            openFollowers(evaluators, leastCharge);
        }
        if (!allFit) {
            open.stream()
                    .filter(row -> !row.turn().isRunning() && row.turn().hasLasted(1))
                    .findFirst()
                    .ifPresent(row -> {
                        table.sendToTheBack(row);
                        openWhatFits(leastCharge);
                    });
        }
    }

    /** Tells whether none is left waiting. */
    private boolean openWhatFits(double leastCharge) {
        for (NavigableSet<Row> waiting = table.in(State.WAITING); !waiting.isEmpty(); ) {
            Row next = waiting.first();
            if (!next.needsATurn()) {
                table.move(next, State.ENDED);
            } else if (!open(next, leastCharge)) {
                return false;
            }
        }
        return true;
    }

    private boolean open(Row row, double leastCharge) {
        row.timeCharged = Math.max(row.timeCharged, leastCharge);
        return opener.open(row);
    }

    private void openFollowers(int most, double leastCharge) {
        Set<Row> waiting = table.in(State.FOLLOWING);
        if (waiting.isEmpty()) {
            return;
        }
        open.stream().filter(ProofPhase::isFollowerAtEndOfTurn).toList().forEach(table::sendToTheBack);
        long room = most - open.stream().filter(row -> row.follows != null).count();
        for (Row next :
                waiting.stream().filter(this::mayProve).limit(Math.max(0, room)).toList()) {
            if (!open(next, leastCharge)) {
                return;
            }
        }
    }

    private static boolean isFollowerAtEndOfTurn(Row row) {
        Turn turn = row.turn();
        return row.follows != null
                && !turn.isRunning()
                && (turn.bytesWanted() > 0
                        || turn.hasLasted(row.follows.leader.best.isSettled() ? TURNS_BEHIND_PROVED_LEADER : 1));
    }

    /** A follower's proof waits for its leader's prices. One that is the same task as its leader inherits the proof. */
    private boolean mayProve(Row follower) {
        Family family = requireNonNull(follower.follows);
        return family.priced != null && !(sharesBounds && family.leader.task().includes(follower.task()));
    }

    /**
     * Of the tasks whose prover could take a step now, the one that has been charged least. A proof that ran out of
     * memory tries again only when no other of this solve is under way, or they would fill the memory as before.
     */
    @Nullable
    Row leastServed() {
        long free = isAnyProving() ? 0 : Math.max(0, memory.available());
        return open.stream()
                .filter(row -> !row.turn().isRunning()
                        && !row.turn().isProverFinished()
                        && row.turn().bytesWanted() <= free)
                .min(Comparator.comparingDouble(row -> row.timeCharged))
                .orElse(null);
    }

    Step stepOf(Row row) {
        Turn turn = row.turn();
        return turn.nextStep(evaluations, (improved, nanos) -> {
            row.timeCharged += nanos / weightOf(row, turn);
            exchange.share(row, improved);
        });
    }

    private double weightOf(Row row, Turn turn) {
        if (algorithm == Algorithm.EXACT) {
            return 1;
        }
        if (row.follows != null) {
            return row.follows.leader.best.isSettled() ? WEIGHT_BEHIND_PROVED_LEADER : WEIGHT_BEHIND_OPEN_LEADER;
        }
        // Pricing is free for one turn's length, so that tasks get their prices one after another, not all at the end.
        return turn.priced() != null
                ? turn.weight()
                : turn.hasLasted(1) ? WEIGHT_WITHOUT_PRICES : Double.POSITIVE_INFINITY;
    }

    /** Counts time that evolution spent on all tasks together towards the turns of those that evolve on their own. */
    void spread(long nanos) {
        open.stream()
                .filter(row -> row.follows == null)
                .forEach(row -> row.turn().use(nanos / open.size()));
    }

    boolean isAnyProving() {
        return open.stream().anyMatch(row -> row.turn().isProving());
    }

    @Override
    public boolean isWaitingForMemory() {
        return !isAnyProving();
    }
}
