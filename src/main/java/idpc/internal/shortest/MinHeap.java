package idpc.internal.shortest;

import java.util.Arrays;

/** A binary heap of ints ordered by double keys. It allocates only to grow. */
public final class MinHeap {
    private double[] keys = new double[64];
    private int[] values = new int[64];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public double minKey() {
        return keys[0];
    }

    public int minValue() {
        return values[0];
    }

    /** Among equal keys the newest tends to come out first, which sends a search deep rather than wide. */
    public void push(double key, int value) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, size * 2);
            values = Arrays.copyOf(values, size * 2);
        }
        int hole = size++;
        while (hole > 0) {
            int parent = (hole - 1) >>> 1;
            if (keys[parent] < key) {
                break;
            }
            keys[hole] = keys[parent];
            values[hole] = values[parent];
            hole = parent;
        }
        keys[hole] = key;
        values[hole] = value;
    }

    public int pop() {
        int min = values[0];
        size--;
        replaceMin(keys[size], values[size]);
        return min;
    }

    public void replaceMin(double key, int value) {
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size) {
                // The sign of the difference picks the smaller child. A branch here would often be mispredicted.
                child += (int) (Double.doubleToRawLongBits(keys[child + 1] - keys[child]) >>> 63);
            }
            if (keys[child] >= key) {
                break;
            }
            keys[hole] = keys[child];
            values[hole] = values[child];
            hole = child;
        }
        keys[hole] = key;
        values[hole] = value;
    }
}
