package idpc.internal.generate;

import idpc.internal.message.InputException;
import idpc.internal.network.ArcList;
import idpc.internal.network.Network;
import idpc.internal.paper.Mutation;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A road-like network: two-way streets between the jittered points of a square lattice, winding main roads and
 * motorways, and rivers with few bridges. A weight is a travel time. The network is connected, and so is each region,
 * so every question has a legal route. The rule binds where a fast road weaves across a ragged border.
 */
public final class Roads {
    /** The directions in which a node owns its links: east, south, south-east and south-west. */
    private static final int[] COLUMN_STEP = {1, 0, 1, -1};

    private static final int[] ROW_STEP = {0, 1, 1, 1};
    private static final int DIRECTIONS = COLUMN_STEP.length;
    private static final int EAST = 0;
    private static final int SOUTH = 1;

    // Speeds. A link of speed zero has no road.
    private static final byte STREET = 30;
    private static final byte MAIN_ROAD = 60;
    private static final byte MOTORWAY = 110;

    // Distances, in lattice steps.
    private static final int BETWEEN_MAIN_ROADS = 12;
    private static final int BETWEEN_MOTORWAYS = 70;
    private static final int BETWEEN_RIVERS = 130;
    private static final double JITTER = 0.4;

    private static final double STREET_SHARE = 0.55;
    private static final double BRIDGED_SHARE_OF_MAIN_ROADS = 0.25;
    /** Makes a street weigh about 100, so that whole weights seldom tie. */
    private static final double TIME_SCALE = 3000;

    private final int nodes;
    private final int side;
    private final SplittableRandom random;
    /** Each link's speed, at {@code node * DIRECTIONS + direction}. */
    private final byte[] speed;
    /** How many rivers lie to the west of each node. A link between different banks is a bridge. */
    private final byte[] bank;

    private Roads(int nodes, long seed) {
        this.nodes = nodes;
        side = (int) Math.ceil(Math.sqrt(nodes));
        random = new SplittableRandom(seed);
        speed = new byte[nodes * DIRECTIONS];
        bank = new byte[nodes];
    }

    /** Generates a road network. The source is in the north-west corner, and the target on the southern edge. */
    public static Network generate(int nodes, int domains, long seed) {
        InputException.checkRange("size", nodes, 2, Instances.MOST_NODES);
        InputException.checkRange("domains", domains, 1, nodes);
        Roads roads = new Roads(nodes, seed);
        roads.layRivers();
        roads.layFastRoads(MAIN_ROAD, BETWEEN_MAIN_ROADS);
        roads.layFastRoads(MOTORWAY, BETWEEN_MOTORWAYS);
        roads.layStreets();
        roads.connect();
        return Instances.firstToLast("roads_" + nodes + "_" + domains, roads.arcs(), roads.growRegions(domains));
    }

    private void layRivers() {
        for (int[] columnAt : windingLines(BETWEEN_RIVERS)) {
            for (int node = 0; node < nodes; node++) {
                if (node % side > columnAt[node / side]) {
                    bank[node]++;
                }
            }
        }
    }

    private void layFastRoads(byte kind, int spacing) {
        for (int[] columnAt : windingLines(spacing)) {
            for (int row = 1; row < side; row++) {
                layFastLink(at(row - 1, columnAt[row - 1]), at(row, columnAt[row]), kind);
            }
        }
        for (int[] rowAt : windingLines(spacing)) {
            for (int column = 1; column < side; column++) {
                layFastLink(at(rowAt[column - 1], column - 1), at(rowAt[column], column), kind);
            }
        }
    }

    private void layFastLink(int one, int other, byte kind) {
        if (one < 0 || other < 0) {
            return;
        }
        if (kind == MOTORWAY || bank[one] == bank[other] || random.nextDouble() < BRIDGED_SHARE_OF_MAIN_ROADS) {
            int owner = Math.min(one, other);
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                if (neighbour(owner, direction, 1) == Math.max(one, other)) {
                    speed[owner * DIRECTIONS + direction] = kind;
                }
            }
        }
    }

    /**
     * Lines across the lattice, about so far apart. Each gives its sideways place at every step, and moves by one at
     * most.
     */
    private int[][] windingLines(int spacing) {
        int[][] lines = new int[Math.max(1, side / spacing)][side];
        for (int line = 0; line < lines.length; line++) {
            double home = (line + random.nextDouble(0.25, 0.75)) * side / lines.length;
            double place = home;
            double slope = 0;
            for (int step = 0; step < side; step++) {
                lines[line][step] = (int) Math.max(0, Math.min(side - 1, place));
                // The slope changes slowly, which makes curves, and leans homeward, which keeps the lines apart.
                slope = 0.9 * slope + random.nextDouble(-0.3, 0.3) + 0.05 * (home - place) / spacing;
                place += Math.max(-0.9, Math.min(0.9, slope));
            }
        }
        return lines;
    }

    private void layStreets() {
        for (int node = 0; node < nodes; node++) {
            for (int direction = EAST; direction <= SOUTH; direction++) {
                int other = neighbour(node, direction, 1);
                int link = node * DIRECTIONS + direction;
                if (other >= 0 && speed[link] == 0 && bank[node] == bank[other] && random.nextDouble() < STREET_SHARE) {
                    speed[link] = STREET;
                }
            }
        }
    }

    /** Adds the streets that join what is still apart, with a bridge only where nothing else will do. */
    private void connect() {
        int[] parent = new int[nodes];
        Arrays.setAll(parent, node -> node);
        for (int link = 0; link < speed.length; link++) {
            if (speed[link] != 0) {
                join(parent, link / DIRECTIONS, neighbour(link / DIRECTIONS, link % DIRECTIONS, 1));
            }
        }
        addJoiningStreets(parent, false);
        addJoiningStreets(parent, true);
    }

    private void addJoiningStreets(int[] parent, boolean mayBridge) {
        for (int node = 0; node < nodes; node++) {
            for (int direction = EAST; direction <= SOUTH; direction++) {
                int other = neighbour(node, direction, 1);
                if (other >= 0 && (mayBridge || bank[node] == bank[other]) && join(parent, node, other)) {
                    speed[node * DIRECTIONS + direction] = STREET;
                }
            }
        }
    }

    /** Unites two nodes' sets, and tells whether they were apart. */
    private static boolean join(int[] parent, int one, int other) {
        int oneRoot = root(parent, one);
        int otherRoot = root(parent, other);
        parent[Math.max(oneRoot, otherRoot)] = Math.min(oneRoot, otherRoot);
        return oneRoot != otherRoot;
    }

    private static int root(int[] parent, int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    private ArcList arcs() {
        double[] x = new double[nodes];
        double[] y = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            int row = node / side;
            x[node] = node % side + random.nextDouble(-JITTER, JITTER);
            y[node] = row + random.nextDouble(-JITTER, JITTER);
        }
        ArcList arcs = new ArcList();
        for (int node = 0; node < nodes; node++) {
            forEachRoad(node, (from, to, itsSpeed) -> {
                double across = x[from] - x[to];
                double down = y[from] - y[to];
                arcs.add(from, to, Math.ceil(TIME_SCALE * Math.sqrt(across * across + down * down) / itsSpeed));
            });
        }
        return arcs;
    }

    /** Grows the regions along the roads from random capitals, each time from a random node of the frontier. */
    private int[] growRegions(int regions) {
        int[] regionOf = new int[nodes];
        Arrays.fill(regionOf, -1);
        // The frontier is the part of this array from `grown` up to `claimed`.
        int[] order = Mutation.shuffled(nodes, random);
        int[] claimed = {regions};
        for (int region = 0; region < regions; region++) {
            regionOf[order[region]] = region;
        }
        for (int grown = 0; grown < nodes; grown++) {
            int chosen = random.nextInt(grown, claimed[0]);
            int node = order[chosen];
            order[chosen] = order[grown];
            forEachRoad(node, (from, to, itsSpeed) -> {
                if (regionOf[to] < 0) {
                    regionOf[to] = regionOf[from];
                    order[claimed[0]++] = to;
                }
            });
        }
        return regionOf;
    }

    private interface RoadVisitor {
        void visit(int from, int to, int speed);
    }

    private void forEachRoad(int node, RoadVisitor visitor) {
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            if (speed[node * DIRECTIONS + direction] != 0) {
                visitor.visit(node, neighbour(node, direction, 1), speed[node * DIRECTIONS + direction]);
            }
            int behind = neighbour(node, direction, -1);
            if (behind >= 0 && speed[behind * DIRECTIONS + direction] != 0) {
                visitor.visit(node, behind, speed[behind * DIRECTIONS + direction]);
            }
        }
    }

    private int neighbour(int node, int direction, int steps) {
        return at(node / side + steps * ROW_STEP[direction], node % side + steps * COLUMN_STEP[direction]);
    }

    /** The node at a place, or -1 outside the lattice, whose last row may be short. */
    private int at(int row, int column) {
        return row < 0 || column < 0 || column >= side || row * side + column >= nodes ? -1 : row * side + column;
    }
}
