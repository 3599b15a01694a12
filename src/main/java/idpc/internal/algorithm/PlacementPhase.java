package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.QueryScratch;
import idpc.internal.placement.Bounds;
import idpc.internal.placement.Candidate;
import idpc.internal.placement.Demands;
import idpc.internal.placement.Dive;
import idpc.internal.placement.Exhaustive;
import idpc.internal.placement.InOrder;
import idpc.internal.placement.Master;
import idpc.internal.placement.Placer;
import idpc.internal.placement.Pricer;
import idpc.internal.placement.Round;
import idpc.internal.placement.Searcher;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Places demands by column generation. Rounds of searches, which all evaluators share, take turns with the master
 * problem, which one evaluator solves. Beside both, dives round the newest relaxation to placements. An evaluation is a
 * search of a round, and a generation is a round.
 */
final class PlacementPhase implements Phase, EvolutionState {
    /** How much time the dives get for each unit that rounds and the master take, while rounds find columns or not. */
    private static final double DIVING_AT_FIRST = 0.4;

    private static final double DIVING_LATER = 4;
    /** How much time the master may spare for each unit that its round took. */
    private static final double MASTER_SHARE = 0.3;
    /** Dives that ran on an idle evaluator are not held against later ones for more than this. */
    private static final long MOST_DEBT_NANOS = 200_000_000;

    /** One placement on its way from a placer through the checkers. */
    private static final class Attempt {
        final Supplier<Placer> begin;
        final Searcher searcher;

        @Nullable
        Placer placer;

        Placement.@Nullable Check check;

        Attempt(Supplier<Placer> begin, Searcher searcher) {
            this.begin = begin;
            this.searcher = searcher;
        }
    }

    private final SearchContext context;
    private final PlacedDemands known;
    private final Demands demands;
    private final SplittableRandom seeds;
    private final Round first;
    private final Deque<Pricer> pricers = new ArrayDeque<>();
    private final Deque<Searcher> searchers = new ArrayDeque<>();
    private final Deque<Attempt> paused = new ArrayDeque<>();
    private Round round;
    private @Nullable Master master;
    private Dive.@Nullable Start start;
    private boolean hasMemory;
    private boolean hasFirstPlacement;
    private boolean findsColumns = true;
    /** How many steps of the round, or of the master, are running. */
    private int stepsOut;

    private boolean isFirstAttemptBegun;
    private long divingCreditNanos;
    private long masterCreditNanos;
    private long searches;
    private int dives;
    private int rounds;
    private int roundOfLastGain;

    PlacementPhase(SearchContext context, PlacedDemands known) {
        this.context = context;
        this.known = known;
        demands = known.demands;
        seeds = new SplittableRandom(
                context.request().options().seed() + context.request().spent().evaluations());
        searches = context.request().spent().evaluations();
        first = Round.first(demands);
        round = first;
    }

    @Override
    public boolean hasWork() {
        return !hasFirstPlacement
                || (!known.isProved() && !context.request().options().stopping().stopEvolution(searches, stagnant()));
    }

    @Override
    public boolean hasFirstAnswers() {
        return hasFirstPlacement;
    }

    @Override
    public boolean isWaitingForMemory() {
        return !hasMemory;
    }

    @Override
    public @Nullable Step nextStep(int evaluators) {
        hasMemory = hasMemory || context.memory().tryReserveToBegin(demands.bytes());
        if (!hasMemory) {
            return null;
        }
        Step step = divingCreditNanos > 0 ? placing() : null;
        step = step == null ? pricing() : step;
        step = step == null ? solving() : step;
        return step == null ? placing() : step;
    }

    private boolean isRoundOver() {
        return stepsOut == 0 && round.batchesLeft() == 0 && pricers.stream().noneMatch(Pricer::isBusy);
    }

    /** Pricers that are in the middle of a batch lie at the head of the queue. */
    private @Nullable Step pricing() {
        if (round.batchesLeft() == 0 && (pricers.isEmpty() || !pricers.element().isBusy())) {
            return null;
        }
        Round own = round;
        Pricer idle = pricers.poll();
        if (idle == null) {
            countScratch(2);
        }
        stepsOut++;
        return new TimedStep() {
            private @Nullable Pricer pricer = idle;

            @Override
            void work(Workspace workspace, TimeSlice slice) {
                pricer = pricer == null ? new Pricer(demands.network(), context.memory()) : pricer;
                pricer.advance(own, workspace.prepared(), slice);
            }

            @Override
            void commit(long nanos) {
                Pricer used = requireNonNull(pricer);
                masterCreditNanos += (long) (MASTER_SHARE * nanos);
                searches += used.takeSearchCount();
                if (used.isBusy()) {
                    pricers.addFirst(used);
                } else {
                    pricers.addLast(used);
                }
                endStep(nanos);
            }
        };
    }

    private void countScratch(int sets) {
        context.memory().overdraw(sets * QueryScratch.bytesBeforeLabels(demands.network()));
    }

    private void endStep(long nanos) {
        stepsOut--;
        divingCreditNanos += start == null ? 0 : (long) (nanos * (findsColumns ? DIVING_AT_FIRST : DIVING_LATER));
    }

    private @Nullable Step solving() {
        if (!isRoundOver() || !hasFirstPlacement) {
            return null;
        }
        Round ended = round;
        Bounds bounds = known.bounds();
        double placed = known.best().placed;
        boolean hasTimeToSpare = masterCreditNanos > 0;
        stepsOut++;
        return new TimedStep() {
            private @Nullable Master own = master;
            private Master.@Nullable Outcome outcome;

            @Override
            void work(Workspace workspace, TimeSlice slice) {
                own = own == null ? new Master(first) : own;
                outcome = own.advance(ended, bounds, placed, hasTimeToSpare, slice);
            }

            @Override
            void commit(long nanos) {
                master = own;
                masterCreditNanos -= nanos;
                endStep(nanos);
                if (outcome != null) {
                    beginRound(outcome);
                }
            }
        };
    }

    private void beginRound(Master.Outcome outcome) {
        known.noteBounds(outcome.bounds());
        known.notePrices(outcome.prices());
        findsColumns = outcome.findsColumns();
        start = outcome.start();
        round = outcome.next();
        masterCreditNanos = 0;
        rounds++;
    }

    private @Nullable Step placing() {
        if (paused.isEmpty() && !isFirstAttemptBegun && isRoundOver()) {
            isFirstAttemptBegun = true;
            paused.add(attempt(() -> new InOrder(first)));
        } else if (paused.isEmpty() && start != null) {
            Dive.Start newest = start;
            long seed = seeds.nextLong();
            int before = dives++;
            paused.add(attempt(() -> new Dive(newest, seed, before)));
        }
        return paused.isEmpty() ? null : new AttemptStep(paused.remove());
    }

    private Attempt attempt(Supplier<Placer> begin) {
        if (searchers.isEmpty()) {
            countScratch(1);
            return new Attempt(begin, new Searcher(demands.network(), context.memory()));
        }
        return new Attempt(begin, searchers.remove());
    }

    /** A slice of an attempt. Only a candidate that beats the best placement is checked. */
    private final class AttemptStep extends TimedStep {
        private final Attempt attempt;
        private final Placement best = known.best();
        private final double costToBeat = known.costToBeat();
        private boolean hasEnded;
        private @Nullable Placement checked;

        AttemptStep(Attempt attempt) {
            this.attempt = attempt;
        }

        @Override
        void work(Workspace workspace, TimeSlice slice) {
            Placer placer = attempt.placer == null ? attempt.begin.get() : attempt.placer;
            attempt.placer = placer;
            if (attempt.check == null && placer.advance(attempt.searcher, workspace.prepared(), slice)) {
                Candidate candidate = placer.candidate();
                hasEnded = candidate == null || !candidate.beats(best.placed, costToBeat);
                attempt.check =
                        candidate == null || hasEnded ? null : new Placement.Check(demands, candidate, first, best);
            }
            if (attempt.check != null) {
                checked = attempt.check.advance(slice);
                hasEnded = checked != null;
            }
        }

        @Override
        void commit(long nanos) {
            divingCreditNanos = Math.max(-MOST_DEBT_NANOS, divingCreditNanos - nanos);
            if (!hasEnded) {
                paused.addFirst(attempt);
                return;
            }
            searchers.add(attempt.searcher);
            if (checked != null && known.offer(checked)) {
                roundOfLastGain = rounds;
                context.request().resultMemory().set(known.routeBytes());
            }
            if (requireNonNull(attempt.placer).isExhaustive()) {
                known.noteBounds(Bounds.proved(known.best().placed, known.best().placed, known.best().cost));
            }
            if (!hasFirstPlacement && Exhaustive.mayFinish(demands)) {
                paused.add(attempt(() -> new Exhaustive(demands)));
            }
            hasFirstPlacement = true;
        }
    }

    @Override
    public EvolutionState evolution() {
        return this;
    }

    @Override
    public long evaluations() {
        return searches;
    }

    @Override
    public int generation() {
        return rounds;
    }

    @Override
    public int stagnant() {
        return rounds - roundOfLastGain;
    }
}
