package idpc.internal.constrained;

/**
 * Numbers the states that a search meets 0, 1, 2 and so on, so that its arrays follow what it touches and not the
 * network.
 */
final class StateIds {
    /** Open addressing. A slot holds a key plus one, or 0. */
    private long[] keys = new long[64];

    private int[] ids = new int[64];
    private int size;

    int size() {
        return size;
    }

    /** The number of a state, or -1 if it has none. Keys are not negative. */
    int find(long key) {
        int slot = slotOf(key);
        return keys[slot] == 0 ? -1 : ids[slot];
    }

    /** The number of a state, which is the next one if it is new. */
    int add(long key) {
        if (2 * size >= keys.length) {
            grow();
        }
        int slot = slotOf(key);
        if (keys[slot] == 0) {
            keys[slot] = key + 1;
            ids[slot] = size++;
        }
        return ids[slot];
    }

    private int slotOf(long key) {
        int mask = keys.length - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & mask;
        while (keys[slot] != 0 && keys[slot] != key + 1) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldIds = ids;
        keys = new long[2 * oldKeys.length];
        ids = new int[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != 0) {
                int slot = slotOf(oldKeys[old] - 1);
                keys[slot] = oldKeys[old];
                ids[slot] = oldIds[old];
            }
        }
    }
}
