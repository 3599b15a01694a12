package idpc.internal.network;

import java.util.AbstractList;

/** Many short texts in one string, such as the ids of a million links. Immutable. */
public final class PackedTexts extends AbstractList<String> {
    private final String all;
    private final int[] ends;

    /** Takes over the array, which says where each text ends. */
    public PackedTexts(String all, int[] ends) {
        this.all = all;
        this.ends = ends;
    }

    @Override
    public String get(int index) {
        return all.substring(index == 0 ? 0 : ends[index - 1], ends[index]);
    }

    @Override
    public int size() {
        return ends.length;
    }

    long bytes() {
        return Names.bytesOf(all) + 4L * ends.length;
    }
}
