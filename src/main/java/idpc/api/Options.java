package idpc.api;

import idpc.internal.algorithm.SolveOptions;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How to solve. Whatever is not set has the command line's default. Immutable. */
public final class Options {
    /** The algorithms. The first three honour every constraint; the rest only those that leave nodes or links out. */
    public enum Algorithm {
        /** The best route, with a proof if one can be had. */
        AUTO,
        /** Proofs and bounds alone. */
        EXACT,
        /** Good routes, reproducibly. */
        MEMETIC,
        /** The paper's N-dMFEA-II. */
        DMFEA2,
        /** A baseline: multifactorial evolution with a fixed RMP. */
        MFEA,
        /** A baseline: each task evolves alone. */
        GA,
        /** A baseline: a priority for each domain. */
        PGA,
        /** A baseline: an order of the domains, and the arcs that join them. */
        TLGA
    }

    /** What fails, one at a time, in a what-if analysis. */
    public enum WhatIf {
        /** Each domain of the route but those that its ends lie in. Where edges carry the domains, every one. */
        DOMAINS,
        /** Each node of the route but its ends. */
        NODES,
        /** Each link of the route. A parallel link does not fail with it. */
        LINKS,
        /** Each risk of the route's links, from the attribute that {@link Query#risks} names. */
        RISKS
    }

    private final String algorithm;
    private final @Nullable Long seed;
    private final @Nullable Long timeLimitMs;
    private final @Nullable Long evaluations;
    private final @Nullable WhatIf whatIf;

    private Options(
            String algorithm,
            @Nullable Long seed,
            @Nullable Long timeLimitMs,
            @Nullable Long evaluations,
            @Nullable WhatIf whatIf) {
        this.whatIf = whatIf;
        this.algorithm = algorithm;
        this.seed = seed;
        this.timeLimitMs = timeLimitMs;
        this.evaluations = evaluations;
    }

    /** The algorithm "auto", for at most ten seconds. */
    public static Options defaults() {
        return new Options("auto", null, null, null, null);
    }

    public Options algorithm(Algorithm chosen) {
        return algorithm(chosen.name());
    }

    /** Chooses an algorithm by its name on the command line. */
    public Options algorithm(String name) {
        return new Options(name, seed, timeLimitMs, evaluations, whatIf);
    }

    public Options seed(long value) {
        return new Options(algorithm, value, timeLimitMs, evaluations, whatIf);
    }

    public Options timeLimit(Duration limit) {
        return new Options(algorithm, seed, limit.toMillis(), evaluations, whatIf);
    }

    /** Limits the evaluations of the whole solve. */
    public Options evaluations(long most) {
        return new Options(algorithm, seed, timeLimitMs, most, whatIf);
    }

    /**
     * Adds a what-if analysis: each query's best route without each domain, node or link of its answer. The results are
     * the answer's {@link Answer#failures}.
     */
    public Options whatIf(WhatIf parts) {
        return new Options(algorithm, seed, timeLimitMs, evaluations, parts);
    }

    SolveOptions resolve() {

        return SolveOptions.of(
                        idpc.internal.algorithm.Algorithm.named(algorithm),
                        seed,
                        timeLimitMs,
                        evaluations,
                        null,
                        UnaryOperator.identity())
                .withWhatIf(whatIf == null ? null : idpc.internal.task.WhatIf.valueOf(whatIf.name()));
    }
}
