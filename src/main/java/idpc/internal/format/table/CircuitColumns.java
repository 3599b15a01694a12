package idpc.internal.format.table;

import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.network.Links;
import idpc.internal.network.Unit;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The places of the columns that a queries file has only for circuits and demands. One that it lacks is -1.
 *
 * @param unit the one in the header of the bandwidth, for cells without their own
 */
record CircuitColumns(int bandwidth, @Nullable Unit unit, int sticky) {
    static final CircuitColumns NONE = new CircuitColumns(-1, null, -1);

    private static final Set<String> BANDWIDTH = Set.of("bandwidth", "bw");

    static CircuitColumns of(CsvTable.Header header) {
        int sticky = header.keys().indexOf("sticky");
        for (int column = 0; column < header.keys().size(); column++) {
            String name = header.names().get(column);
            Unit.Named named = Unit.inName(name);
            if (BANDWIDTH.contains(named == null ? header.keys().get(column) : Columns.key(named.bareName()))) {
                if (named == null && !BANDWIDTH.contains(Links.key(name))) {
                    throw new InputException("the unit of the column " + InputException.quote(name)
                            + " is not one such as Mbps or Gbit/s");
                }
                return new CircuitColumns(column, named == null ? null : named.unit(), sticky);
            }
        }
        return new CircuitColumns(-1, null, sticky);
    }

    @Nullable
    Amount bandwidthIn(List<String> cells) {
        if (bandwidth < 0 || cells.get(bandwidth).isEmpty()) {
            return null;
        }
        Amount amount = Amount.ofBandwidth(cells.get(bandwidth));
        return amount.unit() == null ? new Amount(amount.value(), unit) : amount;
    }

    boolean isStickyIn(List<String> cells) {
        return sticky >= 0 && !cells.get(sticky).isEmpty() && QueryColumns.isYes("sticky", cells.get(sticky));
    }
}
