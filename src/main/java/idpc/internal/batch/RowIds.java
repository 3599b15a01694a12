package idpc.internal.batch;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ids of a queries file's rows. They are joined in blocks, because a million strings would fill a small heap. */
final class RowIds {
    private static final int ROWS_PER_BLOCK = 1024;

    private final List<StringBuilder> blocks = new ArrayList<>();
    /** For each block, where each of its ids begins, and then where the last ends. */
    private final List<int[]> starts = new ArrayList<>();

    private int size;

    void add(@Nullable String id) {
        int place = size % ROWS_PER_BLOCK;
        if (place == 0) {
            blocks.add(new StringBuilder());
            starts.add(new int[ROWS_PER_BLOCK + 1]);
        }
        StringBuilder block = blocks.get(size / ROWS_PER_BLOCK).append(id == null ? "" : id);
        starts.get(size / ROWS_PER_BLOCK)[place + 1] = block.length();
        if (++size % ROWS_PER_BLOCK == 0) {
            block.trimToSize();
        }
    }

    @Nullable
    String get(int row) {
        int[] start = starts.get(row / ROWS_PER_BLOCK);
        int place = row % ROWS_PER_BLOCK;
        return start[place] == start[place + 1]
                ? null
                : blocks.get(row / ROWS_PER_BLOCK).substring(start[place], start[place + 1]);
    }
}
