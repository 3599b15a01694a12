package idpc.internal.cli;

import idpc.internal.format.output.ResultFormat;
import idpc.internal.format.output.ResultWriter;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** Writes a result, and prints its warnings on standard error. */
final class WarningWriter implements ResultWriter {
    private final CommandSpec spec;
    private final ResultWriter writer;
    /** The warnings about the queries file, of which the solve knows nothing. */
    private final List<String> queryWarnings;

    private boolean watchingCoordinates;

    WarningWriter(CommandSpec spec, ResultFormat format, List<String> queryWarnings) {
        this.queryWarnings = queryWarnings;
        this.spec = spec;
        writer = format.newWriter();
        watchingCoordinates = format == ResultFormat.GEOJSON;
    }

    @Override
    public void begin(SolveResult solve, Writer out) throws IOException {
        SolveResult warned = solve.withWarnings(queryWarnings);
        Main.warn(spec, warned.warnings());
        writer.begin(warned, out);
    }

    @Override
    public void task(int number, TaskResult task, Writer out) throws IOException {
        if (watchingCoordinates && task.stops().stream().anyMatch(stop -> stop.latitude() == null)) {
            watchingCoordinates = false;
            Main.warn(spec, List.of("The nodes have no coordinates, so the routes have no geometry."));
        }
        writer.task(number, task, out);
    }

    @Override
    public void end(SolveResult solve, Writer out) throws IOException {
        writer.end(solve, out);
    }
}
