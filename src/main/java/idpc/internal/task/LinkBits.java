package idpc.internal.task;

import idpc.internal.message.Numbers;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Links;
import java.util.function.IntToLongFunction;

/**
 * An attribute read as 32 bits on each arc, such as routers' administrative groups. An arc without it has no bit set.
 *
 * @param lacking how many links have no value
 * @param unreadable how many links have a value that is {@link #UNREADABLE}
 */
record LinkBits(IntToLongFunction ofArc, int lacking, int unreadable) {
    /** Stands for a value that is no whole number, or is too large for its lowest bits to be known. */
    static final long UNREADABLE = -1;

    static final long ALL = 0xffff_ffffL;
    private static final double LARGEST_EXACT = 0x1p53;

    static LinkBits of(ArcAttribute attribute, String key, Links links, int arcCount) {
        IntToLongFunction ofArc = attribute.ofArcs(column -> ofLinks(column, links), 0);
        int unreadable = links.derived(
                "unreadable " + key,
                Integer.class,
                () -> links.countWith(arcCount, arc -> ofArc.applyAsLong(arc) == UNREADABLE));
        return new LinkBits(ofArc, attribute.lacking(arcCount), unreadable);
    }

    private static IntToLongFunction ofLinks(ArcAttribute.Column column, Links links) {
        if (column.values() instanceof LinkAttribute.Numeric numeric) {
            return link -> numeric.has(link) ? of(numeric.values()[link]) : 0;
        }
        LinkAttribute.Text text = (LinkAttribute.Text) column.values();
        long[] ofCode = links.derived(
                "bits " + column.key(),
                long[].class,
                () -> text.values().stream()
                        .mapToLong(value ->
                                LinkValues.NOTHING.matcher(value).matches() ? 0 : of(Numbers.parseOrHex(value)))
                        .toArray());
        return link -> text.has(link) ? ofCode[text.codes()[link]] : 0;
    }

    /** A tool with signed integers writes a number with bit 31 as a negative one. */
    private static long of(double value) {
        return value % 1 == 0 && value >= Integer.MIN_VALUE && value < LARGEST_EXACT ? (long) value & ALL : UNREADABLE;
    }
}
