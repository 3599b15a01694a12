package idpc.internal.paper.baselines;

import static java.util.Objects.requireNonNull;

import idpc.internal.paper.LGraphEvaluator;
import idpc.internal.paper.LGraphTemplate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * PGA's evaluation. Gene {@code d} is domain {@code d}'s priority. A chain of domains grows from the source's to the
 * unvisited neighbour of highest priority, and the path may use only arcs between consecutive domains of the chain.
 */
public final class PriorityDecoder implements Decoder {
    private static final int REMEMBERED = 1 << 10;

    /** A chain whose cost is known. Its fields are final, so threads may pass it through the table with no lock. */
    private record Known(int[] chain, double cost, int @Nullable [] path) {}

    private final LGraphTemplate template;
    private final int source;
    private final InterDomainArcs borders;

    /** The chains decoded lately, since a converged population asks about the same few again and again. */
    private final @Nullable Known[] known = new Known[REMEMBERED];

    public PriorityDecoder(LGraphTemplate template, int source) {
        this.template = template;
        this.source = source;
        this.borders = new InterDomainArcs(template);
    }

    @Override
    public double cost(int[] genes, LGraphEvaluator scratch) {
        return evaluate(genes, scratch).cost();
    }

    @Override
    public int[] path(int[] genes, LGraphEvaluator scratch) {
        return requireNonNull(evaluate(genes, scratch).path());
    }

    private Known evaluate(int[] genes, LGraphEvaluator scratch) {
        int[] chain = chain(genes);
        int slot = (Arrays.hashCode(chain) * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(REMEMBERED - 1);
        Known found = known[slot];
        if (found == null || !Arrays.equals(found.chain(), chain)) {
            double cost = chain.length == 0 ? Double.POSITIVE_INFINITY : scratch.costAlong(template, source, chain);
            found = new Known(chain, cost, cost < Double.POSITIVE_INFINITY ? scratch.path() : null);
            known[slot] = found;
        }
        return found;
    }

    /** The chain of domains that the priorities lead along. Empty if it runs into a dead end. */
    private int[] chain(int[] priorities) {
        int[] chain = new int[priorities.length];
        boolean[] visited = new boolean[priorities.length];
        int length = 0;
        for (int domain = template.graph().domainOf(source); domain >= 0; ) {
            chain[length++] = domain;
            visited[domain] = true;
            if (domain == template.graph().domainOf(template.target())) {
                return Arrays.copyOf(chain, length);
            }
            int best = -1;
            for (int neighbour : borders.neighbours[domain]) {
                if (!visited[neighbour] && (best < 0 || priorities[neighbour] > priorities[best])) {
                    best = neighbour;
                }
            }
            domain = best;
        }
        return new int[0];
    }
}
