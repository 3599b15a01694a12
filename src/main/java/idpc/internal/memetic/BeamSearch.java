package idpc.internal.memetic;

import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PrunedGraph;
import idpc.internal.network.Graph;
import idpc.internal.network.NodePaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Beam search: sweeps a pruned graph level by level, keeping only the most promising partial paths at each. A path is
 * judged by its cost, the {@link BeliefPropagation}'s estimate of the rest, and the regret for those of its domains
 * that are still wanted further on. It finds good paths and proves nothing.
 */
public final class BeamSearch {
    /** A partial path. Those that fall out of the beam are left to the garbage collector. */
    record Label(
            int node,
            double cost,
            long[] entered,
            long hash,
            @Nullable Label parent) {}

    /** Past this many levels times domains, the table of regrets would cost more than the search. */
    private static final long LARGEST_TABLE = 2_000_000;

    private static final int MOST_DOMAINS = 4096;

    private final Graph graph;
    private final int width;
    private final int[] levelOf;
    private final int lastLevel;
    private final double[] remaining;
    /** For each level and domain, the regret for having entered the domain by then. */
    private final float[][] regret;

    private final @Nullable BeamCandidates[] waiting;
    private final @Nullable Label[] distinct;
    private final List<Label> labels = new ArrayList<>();
    private final double[] regretOfModel;
    private int level;
    private int lastWaiting;
    private double bestCost;
    private @Nullable Label best;

    /**
     * A search for a path cheaper than {@code costToBeat}. The estimate must be ready, and its pruned graph
     * {@link #suits}.
     */
    public BeamSearch(BeliefPropagation beliefs, int width, double costToBeat) {
        PrunedGraph pruned = beliefs.pruned;
        this.graph = pruned.graph();
        this.width = width;
        this.bestCost = costToBeat;
        levelOf = new int[graph.nodeCount()];
        Arrays.setAll(levelOf, node -> Math.round(pruned.progress(node)));
        lastLevel = levelOf[pruned.target()];
        remaining = beliefs.remainingCosts();
        regret = regrets(beliefs);
        // A hop that makes no progress still moves a path on by one level, so some finish late.
        waiting = new BeamCandidates[lastLevel + Math.min(graph.nodeCount(), 2 * lastLevel + 64) + 1];
        regretOfModel = new double[lastLevel + 1];
        distinct = new Label[Integer.highestOneBit(width) * 4];
        labels.add(new Label(0, 0, new long[(graph.domainCount() + 63) / 64], 0, null));
    }

    public static boolean suits(PrunedGraph pruned) {
        int domains = pruned.graph().domainCount();
        return domains <= MOST_DOMAINS && pruned.progress(pruned.target()) * domains <= LARGEST_TABLE;
    }

    /** The greatest width at which the table of regrets and a label for each place in the beam fit in so many bytes. */
    static int widestWithin(PrunedGraph pruned, long bytes) {
        double levels = pruned.progress(pruned.target()) + 1;
        int domains = pruned.graph().domainCount();
        return (int) ((bytes - 4 * levels * domains) / (levels * (64 + domains / 8.0)));
    }

    private float[][] regrets(BeliefPropagation beliefs) {
        float[][] table = new float[lastLevel + 1][];
        double[] oddsAhead = new double[graph.domainCount()];
        float[] row = new float[oddsAhead.length];
        int node = graph.nodeCount() - 1;
        for (int at = lastLevel; at >= 0; at--) {
            for (; levelOf[node] > at; node--) {
                int domain = graph.domainOf(node);
                oddsAhead[domain] += beliefs.odds(node);
                row[domain] = (float) beliefs.regret(oddsAhead[domain]);
            }
            table[at] = row.clone();
        }
        return table;
    }

    /** Searches until the slice is over, and tells whether it has finished. */
    public boolean advance(TimeSlice slice) {
        do {
            if (!labels.isEmpty()) {
                expandLevel();
            }
            if (level >= lastWaiting) {
                return true;
            }
            admit(++level);
        } while (!slice.isOver());
        return false;
    }

    /** The best path found, in the pruned graph's nodes. */
    public int @Nullable [] path() {
        IntStream.Builder nodes = IntStream.builder();
        for (Label label = best; label != null; label = label.parent()) {
            nodes.add(label.node());
        }
        return best == null ? null : NodePaths.reversed(nodes.build().toArray());
    }

    /**
     * Expands the labels of one level. They share most of their past, so each one's regret is worked out as its
     * difference from one model label's, and only the model's is summed in full for the levels that their children land
     * on.
     */
    private void expandLevel() {
        long[] model = labels.get(0).entered();
        Arrays.fill(regretOfModel, Math.min(level, lastLevel), lastLevel + 1, -1);
        float[] regretNext = regret[Math.min(level + 1, lastLevel)];
        for (Label label : labels) {
            double base = label.cost();
            long[] entered = label.entered();
            for (int word = 0; word < model.length; word++) {
                base += sum(regretNext, word, entered[word] & ~model[word])
                        - sum(regretNext, word, model[word] & ~entered[word]);
            }
            expand(label, base, model);
        }
    }

    private void expand(Label label, double base, long[] model) {
        int node = label.node();
        int ownDomain = graph.domainOf(node);
        int cameFrom = label.parent() == null ? -1 : label.parent().node();
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int head = graph.head(arc);
            int domain = graph.domainOf(head);
            boolean enters = domain != ownDomain;
            double cost = label.cost() + graph.weight(arc);
            if ((enters && (label.entered()[domain >> 6] & 1L << domain) != 0)
                    || head == cameFrom
                    || cost >= bestCost) {
                continue;
            }
            int landing = Math.max(level + 1, levelOf[head]);
            if (head == graph.nodeCount() - 1) {
                bestCost = cost;
                best = new Label(head, cost, model, 0, label);
            } else if (landing < waiting.length) {
                int row = Math.min(landing, lastLevel);
                double score = base
                        + graph.weight(arc)
                        + remaining[head]
                        + regretOfModel(row, model)
                        + (enters ? regret[row][domain] : 0);
                BeamCandidates candidates = candidatesAt(landing);
                if (score < candidates.cutoff) {
                    candidates.add(score, label, arc);
                }
            }
        }
    }

    private BeamCandidates candidatesAt(int landing) {
        BeamCandidates candidates = waiting[landing];
        if (candidates == null) {
            candidates = new BeamCandidates(width);
            waiting[landing] = candidates;
            lastWaiting = Math.max(lastWaiting, landing);
        }
        return candidates;
    }

    private double regretOfModel(int row, long[] model) {
        if (regretOfModel[row] < 0) {
            regretOfModel[row] = 0;
            for (int word = 0; word < model.length; word++) {
                regretOfModel[row] += sum(regret[row], word, model[word]);
            }
        }
        return regretOfModel[row];
    }

    private static float sum(float[] values, int word, long bits) {
        float sum = 0;
        for (long left = bits; left != 0; left &= left - 1) {
            sum += values[64 * word + Long.numberOfTrailingZeros(left)];
        }
        return sum;
    }

    /** Turns a level's best candidates into labels, keeping the cheaper of two with the same node and domains. */
    private void admit(int at) {
        labels.clear();
        BeamCandidates candidates = waiting[at];
        if (candidates == null) {
            return;
        }
        waiting[at] = null;
        candidates.keepBest();
        int mask = Integer.highestOneBit(Math.max(1, candidates.size)) * 4 - 1;
        for (int i = 0; i < candidates.size; i++) {
            Label label = extend(candidates.parent[i], candidates.arc[i]);
            int slot = (int) (((label.hash() + label.node()) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
            Label twin = distinct[slot];
            while (twin != null && (twin.hash() != label.hash() || twin.node() != label.node())) {
                slot = (slot + 1) & mask;
                twin = distinct[slot];
            }
            if (twin == null || label.cost() < twin.cost()) {
                distinct[slot] = label;
            }
        }
        for (int slot = 0; slot <= mask; slot++) {
            Label label = distinct[slot];
            if (label != null) {
                labels.add(label);
                distinct[slot] = null;
            }
        }
    }

    private Label extend(Label parent, int arc) {
        int head = graph.head(arc);
        int domain = graph.domainOf(head);
        double cost = parent.cost() + graph.weight(arc);
        if (domain == graph.domainOf(parent.node())) {
            return new Label(head, cost, parent.entered(), parent.hash(), parent);
        }
        long[] entered = parent.entered().clone();
        entered[domain >> 6] |= 1L << domain;
        long mixed = (domain + 1) * 0x9E3779B97F4A7C15L;
        return new Label(head, cost, entered, parent.hash() + (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L, parent);
    }
}
