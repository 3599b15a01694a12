package idpc.network;

/**
 * A path that has passed the {@link RouteChecker}.
 *
 * @param domains the domain at each node
 * @param costs the cost from the source to each node
 */
public record Route(int[] nodes, int[] domains, double[] costs) {
    public double cost() {
        return costs[costs.length - 1];
    }
}
