package idpc.internal.exact;

import idpc.internal.task.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which domains a path remembers having entered, and where (the ng-sets of Baldacci, Mingozzi and Roberti 2011). At
 * first nothing is remembered. Once a cheap path has re-entered a domain, that domain is remembered inside each domain
 * on the loop, and forgotten anywhere else. So paths that have left the trouble behind are alike again, and dominate
 * one another.
 *
 * <p>It also holds the sets of remembered domains that the labels of one round refer to, each by a number. One thread
 * at a time may use it.
 */
public final class DomainMemories {
    public static final int EMPTY = 0;
    public static final int FORBIDDEN = -1;

    /** A path with so few crossings has few domains to remember, and remembering them everywhere saves rounds. */
    private static final int FEW_CROSSINGS = 10;

    /** A domain that is remembered, or inside which another is. */
    private static final class Entry {
        final int domain;
        final BitSet remembers = new BitSet();
        /** Its own bit in a set, or -1. */
        int bit = -1;

        Entry(int domain) {
            this.domain = domain;
        }
    }

    /** For each domain its place among the entries. Place 0 stands for all the domains that have none. */
    private final int[] placeOf;

    private final List<Entry> entries = new ArrayList<>(List.of(new Entry(-1)));
    private final BitSet everywhere = new BitSet();
    private int bits;
    /**
     * Where a path must pass waypoints it may have reason to return to a node, so nodes are remembered in the same way.
     */
    private final Map<Integer, Integer> bitOfNode = new HashMap<>();

    // The entries as arrays, for the current round.
    private int words = 1;
    private int[] bitAt = {};
    private long[] masks = {};
    private long[] sets = new long[64];
    private int setCount;

    DomainMemories(int domainCapacity) {
        placeOf = new int[domainCapacity];
    }

    public void forgetAll() {
        List<Entry> used = entries.subList(1, entries.size());
        used.forEach(entry -> placeOf[entry.domain] = 0);
        used.clear();
        everywhere.clear();
        bitOfNode.clear();
        bits = 0;
    }

    /** Grows the memories to forbid each of a route's re-entries, and tells whether it has any. */
    public boolean learnReentries(Route route) {
        int[] crossings = route.crossings();
        Map<Integer, Integer> lastAt = new HashMap<>();
        for (int at = 0; at < crossings.length; at++) {
            Integer before = lastAt.put(crossings[at], at);
            if (before != null && crossings.length <= FEW_CROSSINGS) {
                everywhere.set(bitOf(crossings[at]));
            }
            for (int between = at - 1; before != null && between > before; between--) {
                remember(crossings[at], crossings[between]);
            }
        }
        return lastAt.size() < crossings.length;
    }

    /** Learns to remember each node that the path returns to, and tells whether there was any. */
    public boolean learnReturns(Route route) {
        Map<Integer, Integer> lastAt = new HashMap<>();
        for (int stop = 0; stop <= route.hops(); stop++) {
            Integer before = lastAt.put(route.node(stop), stop);
            for (int between = stop; before != null && between > before; between--) {
                entry(route.domain(between)).remembers.set(bitOfNode.computeIfAbsent(route.node(stop), node -> bits++));
            }
        }
        return lastAt.size() <= route.hops();
    }

    /** From the next round on, a path that has left a domain remembers that while it is inside the other. */
    void remember(int domain, int inside) {
        int bit = bitOf(domain);
        entry(inside).remembers.set(bit);
    }

    private int bitOf(int domain) {
        Entry entry = entry(domain);
        if (entry.bit < 0) {
            entry.bit = bits++;
        }
        return entry.bit;
    }

    private Entry entry(int domain) {
        if (placeOf[domain] == 0) {
            placeOf[domain] = entries.size();
            entries.add(new Entry(domain));
        }
        return entries.get(placeOf[domain]);
    }

    /** Drops the last round's sets, and puts what was learnt since into force. */
    public void startRound() {
        words = Math.max(1, (bits + 63) / 64);
        bitAt = new int[entries.size()];
        masks = new long[entries.size() * words];
        long[] common = Arrays.copyOf(everywhere.toLongArray(), words);
        for (int place = 0; place < entries.size(); place++) {
            Entry entry = entries.get(place);
            bitAt[place] = entry.bit;
            System.arraycopy(common, 0, masks, place * words, words);
            for (int bit = entry.remembers.nextSetBit(0); bit >= 0; bit = entry.remembers.nextSetBit(bit + 1)) {
                masks[place * words + (bit >> 6)] |= 1L << bit;
            }
        }
        if (sets.length < 2 * words || sets.length > 1 << 16) {
            sets = new long[64 * words];
        }
        Arrays.fill(sets, 0, words, 0);
        setCount = 1;
    }

    public int bytesPerSet() {
        return 8 * words;
    }

    /**
     * What a path remembers once it has crossed into a domain, or {@link #FORBIDDEN} if it remembers that very domain.
     * The result is good until the next call, unless it is {@linkplain #keep kept}.
     */
    public int afterEntering(int set, int domain) {
        int place = placeOf[domain];
        int bit = bitAt[place];
        if (bit < 0 && set == EMPTY) {
            return EMPTY;
        }
        if (bit >= 0 && hasBit(set, bit)) {
            return FORBIDDEN;
        }
        long any = 0;
        long changed = 0;
        for (int word = 0; word < words; word++) {
            long before = sets[set * words + word];
            long after = (before & masks[place * words + word]) | (bit >> 6 == word ? 1L << bit : 0);
            sets[setCount * words + word] = after;
            any |= after;
            changed |= after ^ before;
        }
        return any == 0 ? EMPTY : changed == 0 ? set : setCount;
    }

    /**
     * What a path remembers once it has reached a node, or {@link #FORBIDDEN} if it remembers that very node. The set
     * may be one that is not yet kept.
     */
    public int afterVisiting(int set, int node) {
        Integer bit = bitOfNode.isEmpty() ? null : bitOfNode.get(node);
        if (bit == null) {
            return set;
        }
        if (hasBit(set, bit)) {
            return FORBIDDEN;
        }
        System.arraycopy(sets, set * words, sets, setCount * words, words);
        sets[setCount * words + (bit >> 6)] |= 1L << bit;
        return setCount;
    }

    /**
     * Whether a path in one domain with one set can go on in every way that a path in the other with the other set can.
     */
    public boolean isAsFree(int domain, int set, int otherDomain, int otherSet) {
        // Where edges carry the domains, a path may stay in the domain that it is in, though it remembers it.
        return isSubset(set, otherSet) && (domain == otherDomain || set == EMPTY || !contains(set, otherDomain));
    }

    public void keep(int set) {
        if (set == setCount && (++setCount + 1) * words > sets.length) {
            sets = Arrays.copyOf(sets, 2 * sets.length);
        }
    }

    private boolean contains(int set, int domain) {
        int bit = bitAt[placeOf[domain]];
        return bit >= 0 && hasBit(set, bit);
    }

    private boolean isSubset(int set, int other) {
        if (set == EMPTY || set == other) {
            return true;
        }
        for (int word = 0; word < words; word++) {
            if ((sets[set * words + word] & ~sets[other * words + word]) != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean hasBit(int set, int bit) {
        return (sets[set * words + (bit >> 6)] & 1L << bit) != 0;
    }
}
