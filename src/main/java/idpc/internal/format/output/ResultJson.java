package idpc.internal.format.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectWriter;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import java.io.IOException;
import java.io.Writer;

/** The fields of a {@link SolveResult}. Those that are known only at the end follow the tasks. */
final class ResultJson implements ResultWriter {
    /** Writes one value of a longer document. */
    static final ObjectWriter PART = Json.MAPPER.writer().without(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);

    @Override
    public void begin(SolveResult solve, Writer out) throws IOException {
        out.write("{\"algorithm\":" + Json.write(solve.algorithm()) + ",\"seed\":" + solve.seed() + ",\"warnings\":"
                + Json.write(solve.warnings()) + ",\"tasks\":[");
    }

    @Override
    public void task(int number, TaskResult task, Writer out) throws IOException {
        if (number > 1) {
            out.write(',');
        }
        PART.writeValue(out, task);
    }

    @Override
    public void end(SolveResult solve, Writer out) throws IOException {
        out.write("],\"evaluations\":" + solve.evaluations() + ",\"elapsedMs\":" + solve.elapsedMs()
                + (solve.stopReason() == null ? "" : ",\"stopReason\":\"" + solve.stopReason() + "\"")
                + (solve.groups() == null ? "" : ",\"groups\":" + Json.write(solve.groups()))
                + (solve.placement() == null ? "" : ",\"placement\":" + Json.write(solve.placement())) + "}\n");
    }
}
