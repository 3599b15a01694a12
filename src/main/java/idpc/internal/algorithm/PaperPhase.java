package idpc.internal.algorithm;

import idpc.internal.budget.TimeSlice;
import idpc.internal.paper.CostStatistics;
import idpc.internal.paper.Evolution;
import idpc.internal.paper.Fitness;
import idpc.internal.paper.Generation;
import idpc.internal.paper.Individual;
import idpc.internal.paper.LGraphTemplate;
import idpc.internal.paper.RmpMatrix;
import idpc.internal.paper.baselines.Decoder;
import idpc.internal.paper.baselines.DecoderFitness;
import idpc.internal.paper.baselines.PriorityDecoder;
import idpc.internal.paper.baselines.TwoLevelDecoder;
import idpc.internal.task.SearchProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the paper's algorithm or a baseline, in batches sized by what evaluations were measured to cost.
 *
 * <p>A cheap generation takes less time than waking an actor, so one step runs many whole generations from the
 * current, immutable one. A costly generation is spread over several steps, which draw matings from one counter so
 * that they finish together. Either way the outcome is the same.
 */
final class PaperPhase implements Phase {
    /** Below this, waking a second evaluator costs about what it saves. */
    private static final long WORTH_SPREADING_NANOS = 300_000;
    /** About how much work a step does between looks at the clock. */
    private static final long CLAIM_NANOS = 20_000;

    private final SearchContext search;
    private final SolveOptions options;
    private final Evolution engine;
    private final SearchProblem[] problems;
    private final Map<Integer, Decoder> decoders = new ConcurrentHashMap<>();
    private Round round;
    private int running;
    private boolean runningAlone;
    /** 0 until a step has measured it, so that the first step runs alone. */
    private long nanosPerMating;

    private boolean hasMemory;

    private final long populationBytes;

    PaperPhase(SearchContext search) {
        this.search = search;
        options = search.request().options();
        populationBytes = search.request().bytesToBegin();
        problems = search.request().tasks().stream().map(SearchProblem::new).toArray(SearchProblem[]::new);
        int[] dimensions = Arrays.stream(problems)
                .mapToInt(problem -> problem.graph().domainCount())
                .toArray();
        engine = new Evolution(options.algorithm().scheme(), dimensions, options.parameters());
        round = new Round(engine.origin(options.seed()));
    }

    @Override
    public @Nullable Step nextStep(int evaluators) {
        hasMemory = hasMemory || search.memory().tryReserveToBegin(populationBytes);
        if (!hasMemory || (running > 0 && (runningAlone || round.isHandedOut()))) {
            return null;
        }
        runningAlone =
                running == 0 && (evaluators == 1 || nanosPerMating * round.brood.matings() < WORTH_SPREADING_NANOS);
        running++;
        return new Matings(round, runningAlone);
    }

    @Override
    public boolean hasWork() {
        return !isLast(round.parents)
                && IntStream.range(0, problems.length)
                        .anyMatch(task -> search.table().row(task).best.bound() < Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isWaitingForMemory() {
        return !hasMemory;
    }

    private static int claimSizeAt(long nanosPerMating) {
        return nanosPerMating == 0 ? 1 : (int) Math.max(1, CLAIM_NANOS / nanosPerMating);
    }

    private boolean isLast(Generation generation) {
        return options.stopping().stopEvolution(generation.evaluations(), generation.stagnant());
    }

    @Override
    public EvolutionState evolution() {
        return stateAt(round.parents);
    }

    private EvolutionState stateAt(Generation latest) {
        return new EvolutionState() {
            @Override
            public long evaluations() {
                return latest.evaluations();
            }

            @Override
            public int generation() {
                return latest.number();
            }

            @Override
            public @Nullable RmpMatrix rmp() {
                return options.algorithm().scheme().transfers() ? latest.rmp() : null;
            }

            @Override
            public int stagnant() {
                return latest.stagnant();
            }

            @Override
            public @Nullable CostStatistics costsOf(int task) {
                return latest.population().costsOf(task);
            }
        };
    }

    private Fitness fitness(Workspace workspace) {
        if (!options.algorithm().hasDecoder()) {
            return new LGraphFitness(problems, workspace);
        }
        Function<Integer, Decoder> build = task -> {
            LGraphTemplate template = workspace.templates().get(problems[task]);
            return options.algorithm() == Algorithm.PGA
                    ? new PriorityDecoder(template, problems[task].source())
                    : new TwoLevelDecoder(template, problems[task].source());
        };
        return new DecoderFitness(task -> decoders.computeIfAbsent(task, build), workspace.orders());
    }

    /** A generation that has improved on a task or is a milestone, and when it ended. */
    private record Notable(Generation generation, long nanos) {}

    private void takeIn(Notable notable) {
        Generation generation = notable.generation();
        for (int task = 0; task < problems.length; task++) {
            Individual champion = generation.population().champion(task);
            int[] path = champion == null ? null : champion.path();
            if (champion != null
                    && path != null
                    && champion.cost() < search.table().row(task).best.cost()) {
                search.table().row(task).best.offer(path, generation.evaluations());
            }
        }
        search.afterGeneration().accept(stateAt(generation), notable.nanos());
    }

    /** A brood, and how far its matings have been handed out. */
    private final class Round {
        final Generation parents;
        final Evolution.Brood brood;
        final AtomicInteger nextMating = new AtomicInteger();

        Round(Generation parents) {
            this.parents = parents;
            this.brood = engine.brood(parents, options.stopping().evaluations());
        }

        boolean isHandedOut() {
            return nextMating.get() >= brood.matings();
        }
    }

    private final class Matings extends TimedStep {
        private final boolean alone;
        private int claimSize = claimSizeAt(nanosPerMating);
        private final List<Notable> notable = new ArrayList<>();
        private Round current;
        /** The matings claimed and not yet done. They outlive an exception, so a second run makes up for them. */
        private int from;

        private int to;
        private long matings;

        Matings(Round round, boolean alone) {
            this.current = round;
            this.alone = alone;
        }

        @Override
        void work(Workspace workspace, TimeSlice slice) {
            Fitness fitness = fitness(workspace);
            long start = System.nanoTime();
            do {
                if (from >= to) {
                    from = current.nextMating.getAndAdd(claimSize);
                    to = Math.min(from + claimSize, current.brood.matings());
                }
                for (; from < to; from++, matings++) {
                    current.brood.mate(from, fitness);
                }
                if (alone && current.isHandedOut()) {
                    current = new Round(current.brood.survivors());
                    claimSize = claimSizeAt((System.nanoTime() - start) / Math.max(1, matings));
                    if (current.parents.stagnant() == 0 || Milestones.isMilestone(current.parents.number())) {
                        notable.add(new Notable(current.parents, System.nanoTime()));
                    }
                }
            } while (!current.isHandedOut() && !isLast(current.parents) && !slice.isOver());
        }

        @Override
        void commit(long nanos) {
            running--;
            if (matings > 0) {
                nanosPerMating = Math.max(1, nanos / matings);
            }
            if (alone) {
                round = current;
                notable.forEach(PaperPhase.this::takeIn);
            } else if (running == 0 && round.isHandedOut()) {
                round = new Round(round.brood.survivors());
                takeIn(new Notable(round.parents, System.nanoTime()));
            }
        }
    }
}
