package idpc.service;

import idpc.result.Progress;
import idpc.result.SolveResult;
import idpc.result.SolveState;
import org.jspecify.annotations.Nullable;

/**
 * A solve at one moment, as the API shows it.
 *
 * @param result the best so far; null until there is any
 * @param error why it failed
 */
public record SolveView(
        String id,
        SolveState state,
        @Nullable Progress progress,
        @Nullable SolveResult result,
        @Nullable String error) {}
