package idpc.internal.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.NumberStyle;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/**
 * How much a file's beginning looks like the text format, whole or damaged. That format opens with two pairs of
 * numbers, and so does a list of links without weights. The list goes on with pairs alone, and names its nodes again
 * and again.
 */
public enum TextLikeness {
    NONE,
    /** The rows are only pairs, which would be domains of two nodes but for a fault or two, or an early end. */
    POSSIBLE,
    CLEAR;

    private static final int MOST_FAULTS = 2;

    public static TextLikeness of(FileText content, ReadOptions options) throws IOException {
        String separator = TextReader.separatorIn(content.head());
        NumberRows rows = new NumberRows(
                new ByteArrayInputStream(content.wholeLinesOfHead().getBytes(UTF_8)),
                separator.equals(","),
                new NumberStyle(options, separator.equals(";")),
                Limits.NONE);
        try {
            return findFirstPair(rows) ? ofRowsAfterFirstPair(rows, content.endsWithinHead()) : NONE;
        } catch (InputException doubtfulDecimalMark) {
            return NONE;
        }
    }

    private static boolean findFirstPair(NumberRows rows) throws IOException {
        for (int titles = 0; titles <= TextReader.MOST_TITLE_ROWS && rows.next(); titles++) {
            if (rows.word() == null) {
                return rows.count() == 2;
            }
        }
        return false;
    }

    private static TextLikeness ofRowsAfterFirstPair(NumberRows rows, boolean wholeFile) throws IOException {
        double nodes = rows.value(0);
        double domains = rows.value(1);
        Set<Double> placed = new HashSet<>();
        int faults = 0;
        int count = 0;
        for (; rows.next(); count++) {
            if (rows.word() != null) {
                faults++;
            } else if (rows.count() != 2) {
                return count == 0 ? NONE : CLEAR;
            } else {
                for (int field = 0; field < 2; field++) {
                    double node = rows.value(field);
                    // The first of these rows has the source and the target, which a domain lists again.
                    faults += node < 1 || node > nodes || (count > 0 && !placed.add(node)) ? 1 : 0;
                }
            }
        }
        if (faults == 0) {
            return wholeFile && placed.size() < nodes ? POSSIBLE : CLEAR;
        }
        return faults <= MOST_FAULTS && nodes >= domains && count <= domains + 2 ? POSSIBLE : NONE;
    }
}
