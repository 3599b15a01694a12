package idpc.internal.memetic;

import java.util.Arrays;

/** The most promising extensions that wait at one level of a beam search. Lower scores are better. */
final class BeamCandidates {
    private final int width;
    double[] score = new double[16];
    BeamSearch.Label[] parent = new BeamSearch.Label[16];
    int[] arc = new int[16];
    int size;
    /** The score at which a candidate can no longer be among the best. */
    double cutoff = Double.POSITIVE_INFINITY;

    BeamCandidates(int width) {
        this.width = width;
    }

    void add(double newScore, BeamSearch.Label newParent, int newArc) {
        if (size == score.length) {
            score = Arrays.copyOf(score, 2 * size);
            parent = Arrays.copyOf(parent, 2 * size);
            arc = Arrays.copyOf(arc, 2 * size);
        }
        score[size] = newScore;
        parent[size] = newParent;
        arc[size++] = newArc;
        if (size == 2 * width) {
            keepBest();
        }
    }

    /** Drops all but the best {@code width}, by quickselect. */
    void keepBest() {
        if (size <= width) {
            return;
        }
        int low = 0;
        int high = size - 1;
        while (low < high) {
            double pivot = score[(low + high) >>> 1];
            int left = low;
            int right = high;
            while (left <= right) {
                while (score[left] < pivot) {
                    left++;
                }
                while (score[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    swap(left++, right--);
                }
            }
            low = width > right ? left : low;
            high = width < left ? right : high;
        }
        cutoff = score[width];
        size = width;
    }

    private void swap(int one, int other) {
        double oneScore = score[one];
        BeamSearch.Label oneParent = parent[one];
        int oneArc = arc[one];
        score[one] = score[other];
        parent[one] = parent[other];
        arc[one] = arc[other];
        score[other] = oneScore;
        parent[other] = oneParent;
        arc[other] = oneArc;
    }
}
