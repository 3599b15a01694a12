package idpc.internal.format.output;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.table.CsvOutput;
import idpc.internal.message.Numbers;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import java.io.IOException;
import java.io.Writer;

/** A row for each direction of a link that a placement reports, the fullest first. Only for a placement. */
final class LoadsCsv implements ResultWriter {
    private static final int SHARE_DIGITS = 6;

    @Override
    public void begin(SolveResult solve, Writer out) throws IOException {
        out.write("link,place,source,target,load,capacity,unit,utilization,price,turned_away\n");
    }

    @Override
    public void task(int number, TaskResult task, Writer out) {}

    @Override
    public void end(SolveResult solve, Writer out) throws IOException {
        PlacementResult placement = requireNonNull(solve.placement());
        CsvOutput csv = new CsvOutput(out);
        for (PlacementResult.Load load : placement.loads()) {
            csv.row(
                    load.link(),
                    load.place(),
                    load.source(),
                    load.target(),
                    load.load(),
                    load.capacity(),
                    placement.unit(),
                    load.capacity() == 0 ? null : Numbers.toDigits(load.load() / load.capacity(), SHARE_DIGITS),
                    load.price(),
                    load.turnedAway());
        }
    }
}
