package idpc.internal.budget;

import org.jspecify.annotations.Nullable;

/**
 * The uses of memory in a {@link MemoryPlan}. Each has a part of the heap, and may borrow from the others up to its
 * ceiling. The parts add up to three quarters, so a new share either has a part of 0 or takes its part from another.
 */
public enum Share {
    TEMPLATES(Kind.CACHE, 3 / 64.0, 1 / 8.0, "template", "templates", "idpc.solver.template-cache"),
    PREPARATIONS(Kind.CACHE, 3 / 64.0, 1 / 8.0, "preparation", "preparations", "idpc.solver.preparation-memory"),
    NETWORKS(Kind.HELD, 1 / 8.0, 5 / 16.0, "network", "networks", "idpc.server.network-memory"),
    SOLVES(Kind.HELD, 1 / 16.0, 1 / 8.0, "solve", "unfinished solves", "idpc.server.solve-memory"),
    LIVE(Kind.HELD, 0, 1 / 4.0, "live", "live networks", "idpc.live.memory"),
    READING(Kind.BRIEF, 1 / 8.0, 2 / 5.0, "parse", "reading networks", "idpc.server.parse-memory"),
    BODIES(Kind.BRIEF, 1 / 32.0, 1 / 8.0, "json", "JSON bodies", null),
    SEARCH(Kind.WORK, 1 / 4.0, 1 / 4.0, "search", "searches", "idpc.solver.search-memory"),
    ROUTES(Kind.WORK, 1 / 16.0, 1 / 16.0, "result", "routes", "idpc.solver.result-memory");

    /** How soon a share gives memory back, which decides whose it may borrow. */
    enum Kind {
        /** Gives it back on demand, and so may borrow any that is free. */
        CACHE,
        /** Gives it back soon without waiting for anyone, and so may borrow any that is free. */
        BRIEF,
        /** Keeps it until some work ends, and so may never borrow what that work needs. */
        HELD,
        /** What accepted work needs in order to end. */
        WORK
    }

    final Kind kind;
    final double part;
    final double ceiling;
    final @Nullable String setting;
    private final String metric;
    private final String use;

    Share(Kind kind, double part, double ceiling, String metric, String use, @Nullable String setting) {
        this.kind = kind;
        this.part = part;
        this.ceiling = ceiling;
        this.metric = metric;
        this.use = use;
        this.setting = setting;
    }

    /** The word that names it in the metric {@code idpc_WORD_memory_bytes}. */
    public String metric() {
        return metric;
    }

    /** Its use and its setting, for a message. */
    public String describe() {
        return setting == null ? use : use + " (" + setting + ")";
    }
}
