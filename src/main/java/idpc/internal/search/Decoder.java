package idpc.internal.search;

/** A baseline's way from genes to a path, for one task. Thread-safe, given each thread's own scratch. */
public sealed interface Decoder permits PriorityDecoder, TwoLevelDecoder {
    /** Infinite if the genes stand for no path. */
    double cost(int[] genes, OrderEvaluator scratch);

    /** Only for genes of finite cost. */
    int[] path(int[] genes, OrderEvaluator scratch);
}
