package idpc.internal.format.input;

import com.typesafe.config.Config;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;

/**
 * The largest input that is accepted.
 *
 * @param bytes the size of a file after decompression
 * @param nesting how deep GML, GraphML and JSON may nest
 * @param budget unlimited, unless these are the limits of one reading on a server
 */
public record Limits(int nodes, int arcs, int domains, long bytes, int nesting, ReadBudget budget) {

    /** No limits, for a file that was accepted before, perhaps under other limits. */
    public static final Limits NONE =
            new Limits(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, Long.MAX_VALUE, 1000);

    /** The largest weight. It is far enough below the largest double that no sum of weights overflows. */
    static final double HEAVIEST_WEIGHT = 1e15;

    public Limits(int nodes, int arcs, int domains, long bytes, int nesting) {
        this(nodes, arcs, domains, bytes, nesting, ReadBudget.UNLIMITED);
    }

    /** Reads the {@code idpc.limits} section. */
    public static Limits from(Config root) {
        Config config = root.getConfig("idpc.limits");
        return new Limits(
                config.getInt("nodes"),
                config.getInt("arcs"),
                config.getInt("domains"),
                config.getBytes("bytes"),
                config.getInt("nesting"));
    }

    /** These limits, lowered to the nodes and arcs that a server with this heap can search beside its other work. */
    public Limits withinHeap() {
        long heap = Runtime.getRuntime().maxMemory();
        return new Limits(
                (int) Math.min(nodes, heap / 1024), (int) Math.min(arcs, heap / 128), domains, bytes, nesting);
    }

    public Limits with(ReadBudget other) {
        return new Limits(nodes, arcs, domains, bytes, nesting, other);
    }

    /**
     * The longest line of the text format, a power of two with room to list every node. It is no longer than that,
     * because a line is held in one array, and a small heap must stop to compact itself for a huge one.
     */
    public int longestLine() {
        return (int) Long.highestOneBit(Math.max(1 << 24, Math.min(1 << 27, 32L * nodes)));
    }

    public void checkNodes(double count, long line) {
        check(count, nodes, "nodes", line);
    }

    public void checkArcs(long count, long line) {
        check((double) count, arcs, "arcs", line);
    }

    public void checkDomains(double count, long line) {
        check(count, domains, "domains", line);
    }

    /** Refuses a file that is too large after decompression. */
    public void checkBytes(long count) {
        if (count > bytes) {
            throw new InputException("the file is larger than the limit of " + bytes + " bytes (idpc.limits.bytes)");
        }
        budget.checkUnpacked(count);
    }

    public void checkNesting(int depth, long line) {
        if (depth > nesting) {
            throw InputException.atLine(
                    line, "the file nests deeper than the limit of " + nesting + " (idpc.limits.nesting)");
        }
    }

    private static void check(double count, int limit, String what, long line) {
        if (count > limit) {
            throw InputException.atLine(
                    line,
                    "the network has more " + what + " than the limit of " + limit + " (idpc.limits." + what + ")");
        }
    }

    public static double checkWeight(double weight, long line) {
        if (weight < 0) {
            throw InputException.atLine(line, "the weight " + Numbers.plain(weight) + " is negative");
        }
        if (weight > HEAVIEST_WEIGHT) {
            throw InputException.atLine(line, "the weight " + weight + " is above the limit of 1e15");
        }
        return weight + 0.0; // turns -0 into 0
    }
}
