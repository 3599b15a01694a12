package idpc.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * A square grid as a live network should have it after its changes, with none of the server's code. Its domains are
 * stripes of columns, so a route is legal if it crosses their borders only towards its target. Link {@code i} has the
 * arcs {@code 2i} and, on the way back, {@code 2i + 1}.
 */
final class LiveGrid {
    private static final int SIDE = 16;
    private static final int COLUMNS_IN_DOMAIN = 4;
    private static final int MOST_WEIGHT = 20;
    private static final int MOST_PARTS_DOWN = 10;
    static final int NODES = SIDE * SIDE;

    /** A change of a "link", by its place from 1, or of a "node". With a weight of 0 it fails or repairs the part. */
    record Change(String kind, String name, boolean up, int weight) {
        String json() {
            return "{\"%s\": \"%s\", %s}"
                    .formatted(kind, name, weight > 0 ? "\"set\": {\"weight\": " + weight + "}" : "\"up\": " + up);
        }
    }

    final int capacity;
    private final List<Integer> tails = new ArrayList<>();
    private final int[] weights;
    private final int flappingLink;
    /** Each as its kind and name, such as "link 17". */
    private final Set<String> down = new TreeSet<>();

    LiveGrid(int capacity, Random random) {
        this.capacity = capacity;
        for (int node = 0; node < NODES; node++) {
            if (node % SIDE < SIDE - 1) {
                tails.addAll(List.of(node, node + 1));
            }
            if (node + SIDE < NODES) {
                tails.addAll(List.of(node, node + SIDE));
            }
        }
        weights = random.ints(arcs() / 2, 1, MOST_WEIGHT + 1).toArray();
        flappingLink = tails.indexOf(NODES / 2 + SIDE / 2) / 2;
    }

    int arcs() {
        return tails.size();
    }

    private int tail(int arc) {
        return tails.get(arc);
    }

    private int head(int arc) {
        return tails.get(arc ^ 1);
    }

    private static int domainOf(int node) {
        return node % SIDE / COLUMNS_IN_DOMAIN;
    }

    String file() {
        StringBuilder file = new StringBuilder("source,target,weight,capacity,source_domain,target_domain\n");
        for (int arc = 0; arc < arcs(); arc += 2) {
            file.append("%d,%d,%d,%d,D%d,D%d\n"
                    .formatted(
                            tail(arc),
                            head(arc),
                            weights[arc / 2],
                            capacity,
                            domainOf(tail(arc)),
                            domainOf(head(arc))));
        }
        return file.toString();
    }

    /** One change in three flaps the same link in the middle. The others set a weight, fail a part or repair one. */
    Change randomChange(Random random) {
        String link = String.valueOf(1 + random.nextInt(weights.length));
        int choice = random.nextInt(3);
        if (choice == 0) {
            String flapping = String.valueOf(flappingLink + 1);
            return new Change("link", flapping, down.contains("link " + flapping), 0);
        }
        if (choice == 1) {
            return new Change("link", link, true, 1 + random.nextInt(MOST_WEIGHT));
        }
        int repaired = random.nextInt(MOST_PARTS_DOWN);
        if (repaired < down.size()) {
            String[] part = List.copyOf(down).get(repaired).split(" ");
            return new Change(part[0], part[1], true, 0);
        }
        return random.nextInt(5) == 0
                ? new Change("node", String.valueOf(random.nextInt(NODES)), false, 0)
                : new Change("link", link, false, 0);
    }

    void apply(Change change) {
        if (change.weight() > 0) {
            weights[Integer.parseInt(change.name()) - 1] = change.weight();
        } else if (change.up()) {
            down.remove(change.kind() + " " + change.name());
        } else {
            down.add(change.kind() + " " + change.name());
        }
    }

    Set<String> partsDown() {
        return new TreeSet<>(down);
    }

    /** The weight of each arc, which is infinite where it is down. */
    double[] costs() {
        double[] costs = new double[arcs()];
        Arrays.setAll(
                costs,
                arc -> down.contains("link " + (arc / 2 + 1))
                                || down.contains("node " + tail(arc))
                                || down.contains("node " + head(arc))
                        ? Double.POSITIVE_INFINITY
                        : weights[arc / 2]);
        return costs;
    }

    /** The arc by which a node leaves on the link with this place. */
    int arcFrom(int node, int place) {
        int forward = 2 * (place - 1);
        return tail(forward) == node ? forward : forward + 1;
    }

    /** The arcs of a route's {@code links}. Empty unless they are a legal way from the source to the target. */
    List<Integer> arcsOf(JsonNode route, int source, int target) {
        List<Integer> arcs = new ArrayList<>();
        int at = source;
        for (JsonNode place : route.path("links")) {
            int arc = arcFrom(at, place.asInt());
            if (tail(arc) != at || !keepsRule(arc, target)) {
                return List.of();
            }
            arcs.add(arc);
            at = head(arc);
        }
        return at == target ? arcs : List.of();
    }

    private boolean keepsRule(int arc, int target) {
        return Math.abs(domainOf(head(arc)) - domainOf(target)) <= Math.abs(domainOf(tail(arc)) - domainOf(target));
    }

    /** The cost of the cheapest legal route, which is infinite if there is none. */
    double cheapest(int source, int target, double[] costs) {
        double[] reached = new double[NODES];
        Arrays.fill(reached, Double.POSITIVE_INFINITY);
        reached[source] = 0;
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int arc = 0; arc < arcs(); arc++) {
                if (reached[tail(arc)] + costs[arc] < reached[head(arc)] && keepsRule(arc, target)) {
                    reached[head(arc)] = reached[tail(arc)] + costs[arc];
                    improved = true;
                }
            }
        }
        return reached[target];
    }
}
