package idpc.internal.algorithm;

import idpc.internal.evolution.Fitness;
import idpc.internal.search.Decoder;
import idpc.internal.search.OrderEvaluator;
import java.util.function.IntFunction;

/** Evaluates a baseline's genes for one step. The tasks' decoders are built by whichever step needs them first. */
final class DecoderFitness implements Fitness {
    private final IntFunction<Decoder> decoders;
    private final OrderEvaluator scratch;
    private int lastTask;
    private int[] lastGenes = {};

    DecoderFitness(IntFunction<Decoder> decoders, OrderEvaluator scratch) {
        this.decoders = decoders;
        this.scratch = scratch;
    }

    @Override
    public double cost(int task, int[] genes) {
        lastTask = task;
        lastGenes = genes;
        return decoders.apply(task).cost(genes, scratch);
    }

    @Override
    public int[] path() {
        return decoders.apply(lastTask).path(lastGenes, scratch);
    }
}
