package idpc.internal.paper.baselines;

import idpc.internal.paper.LGraphEvaluator;

/** A baseline's way from genes to a path, for one task. Thread-safe, given each thread's own scratch. */
public sealed interface Decoder permits PriorityDecoder, TwoLevelDecoder {
    /** The cost of the path that the genes stand for, or infinity if there is none. */
    double cost(int[] genes, LGraphEvaluator scratch);

    /** The path that the genes stand for. Call it only for genes of finite cost. */
    int[] path(int[] genes, LGraphEvaluator scratch);
}
