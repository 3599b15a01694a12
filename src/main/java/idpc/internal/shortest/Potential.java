package idpc.internal.shortest;

/**
 * For each node, a lower bound on its distance from or to one fixed node, which guides A*. It is consistent: along an
 * arc it changes by no more than the arc's weight. Infinity means that there is no path.
 */
public interface Potential {
    Potential ZERO = node -> 0;

    double at(int node);
}
