package idpc.internal.placement;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.task.ArcValues;
import idpc.internal.task.Exclusions;
import idpc.internal.task.LinkValues;
import idpc.internal.task.LoadChecker;
import idpc.internal.task.Metric;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tasks of a placement, each with its bandwidth, and the room that they share. Immutable. */
public final class Demands {
    public static final int MOST = 200_000;

    /** Sums of fractions are rounded, so that 0.1 and 0.2 must be let into 0.3. It is half of what a checker allows. */
    private static final double ROUNDING = 5e-13;
    /** A larger batch is split, so that several evaluators can work on one source. */
    private static final int LARGEST_BATCH = 512;
    /** A demand's columns and flows in the relaxation and two roundings, and its result in two placements. */
    private static final long BYTES_PER_DEMAND = 1000;

    private static final long BYTES_PER_ARC = 200;

    private record SameSearch(int source, Graph graph, Exclusions excluded) {}

    final double[] sizes;
    /** What the demands may put on each arc. */
    final double[] room;
    /** Demands that can share a search: they have one source, one metric and the same exclusions. */
    final List<int[]> batches = new ArrayList<>();

    final double leastRoom;
    final boolean hasWholeSizes;
    private final boolean hasWholeCosts;
    private final List<Task> tasks;
    private final ArcValues.Numeric capacity;
    private final double[] reserved;
    private final BitSet required;

    /**
     * Demands beside bookings that stay where they are.
     *
     * @param sizes each task's bandwidth, in the capacity's unit
     * @param reserved what is booked on each arc already
     * @param required the demands that must not be left out. The solve must start from a placement that has them.
     */
    public Demands(List<Task> tasks, double[] sizes, ArcValues.Numeric capacity, double[] reserved, BitSet required) {
        this.tasks = tasks;
        this.sizes = sizes;
        this.capacity = capacity;
        this.reserved = reserved;
        this.required = required;
        hasWholeSizes = Arrays.stream(sizes).allMatch(size -> size == Math.rint(size));
        hasWholeCosts = hasWholeSizes
                && tasks.stream().allMatch(task -> task.required().objective().isWhole());
        room = new double[reserved.length];
        Arrays.setAll(room, this::roomOn);
        leastRoom = Arrays.stream(room).min().orElse(0);
        Map<SameSearch, List<Integer>> alike = new LinkedHashMap<>();
        for (int demand = 0; demand < sizes.length; demand++) {
            Task task = tasks.get(demand);
            alike.computeIfAbsent(
                            new SameSearch(task.source(), task.network().graph(), task.excluded()),
                            absent -> new ArrayList<>())
                    .add(demand);
        }
        for (List<Integer> same : alike.values()) {
            for (int from = 0; from < same.size(); from += LARGEST_BATCH) {
                batches.add(same.subList(from, Math.min(same.size(), from + LARGEST_BATCH)).stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
            }
        }
    }

    private double roomOn(int arc) {
        double whole = capacity.ofArc().applyAsDouble(arc);
        boolean sumsAreExact = hasWholeSizes && reserved[arc] == Math.rint(reserved[arc]);
        double left = (sumsAreExact ? whole : whole * (1 + ROUNDING)) - reserved[arc];
        return left > 0 ? (hasWholeSizes ? Math.floor(left) : left) : 0;
    }

    /** Refuses tasks that cannot be placed together, and a network that lacks a capacity. */
    public static Demands of(List<Task> tasks, Placing placing) {
        Network network = tasks.get(0).asked().network();
        ArcValues.Numeric capacity = new LinkValues(network).capacities(placing.capacity());
        checkEveryLink(network, capacity, placing.capacity());
        double[] sizes = new double[tasks.size()];
        for (int demand = 0; demand < sizes.length; demand++) {
            Task task = tasks.get(demand);
            try {
                check(task, network);
                sizes[demand] = placing.scaled(
                        requireNonNull(task.asked().bandwidth()).in(capacity.unit(), placing.capacity()));
            } catch (InputException e) {
                String id = task.asked().id();
                throw e.in("demand " + (demand + 1) + (id == null ? "" : " " + InputException.quote(id)) + ", from "
                        + task.network().nodes().describe(task.source()) + " to "
                        + task.network().nodes().describe(task.target()));
            }
        }
        return new Demands(tasks, sizes, capacity, new double[network.graph().arcCount()], new BitSet());
    }

    private static void checkEveryLink(Network network, ArcValues.Numeric capacity, String name) {
        Graph graph = network.graph();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                double value = capacity.ofArc().applyAsDouble(arc);
                if (!(value >= 0 && value <= LinkValues.LARGEST)) {
                    throw new InputException("link " + (network.links().of(arc) + 1) + ", from "
                            + network.nodes().describe(tail) + " to "
                            + network.nodes().describe(graph.head(arc))
                            + ", has " + (Double.isNaN(value) ? "no " : Numbers.plain(value) + " as its ")
                            + InputException.quote(name)
                            + "; a placement needs a capacity from 0 to 1e15 on every link");
                }
            }
        }
    }

    private static void check(Task task, Network network) {
        if (!task.asked().network().graph().equals(network.graph())) {
            throw new InputException("the demands of a placement must all be on one network");
        }
        if (task.asked().bandwidth() == null) {
            throw new InputException(
                    "it has no bandwidth; a placement needs one for each demand, in a column or for all");
        }
        if (!canPlace(task)) {
            throw new InputException(
                    "a placement takes no group, overlap or alternatives, and cannot minimise domains");
        }
    }

    /** Whether prices on links can steer a task's search. A pair is placed with both of its routes. */
    public static boolean canPlace(Task task) {
        return task.group() == null
                && !task.allowsOverlap()
                && task.required().alternatives() == 1
                && task.required().objective() instanceof Metric.PerLink;
    }

    public int count() {
        return sizes.length;
    }

    public Task task(int demand) {
        return tasks.get(demand);
    }

    public double size(int demand) {
        return sizes[demand];
    }

    /** Whether every placement's cost is a whole number, so that a bound on it may be rounded up. */
    public boolean hasWholeCosts() {
        return hasWholeCosts;
    }

    public boolean isRequired(int demand) {
        return required.get(demand);
    }

    public Network network() {
        return tasks.get(0).asked().network();
    }

    public ArcValues.Numeric capacity() {
        return capacity;
    }

    /** A checker that has counted the bookings that stay, and no demand. */
    public LoadChecker newChecker() {
        return new LoadChecker(capacity.ofArc(), reserved);
    }

    /** About the most search memory that placing them takes, without the evaluators' scratch. */
    public long bytes() {
        return BYTES_PER_DEMAND * count() + BYTES_PER_ARC * room.length;
    }
}
