package idpc.internal.format.output;

import idpc.internal.format.table.CsvOutput;
import idpc.internal.result.Failure;
import idpc.internal.result.RouteResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Stop;
import idpc.internal.result.TaskResult;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row for each stop of each route, for spreadsheets. A what-if analysis has a row for each failure instead. */
final class ResultCsv implements ResultWriter {
    private static final int FAILURE_COLUMNS = 11;
    private static final int STOP_COLUMNS = 10;

    @Override
    public void begin(SolveResult solve, Writer out) throws IOException {
        boolean ofFailures = !solve.tasks().isEmpty() && solve.tasks().get(0).failures() != null;
        out.write("task,network,source,target,status,cost,lower_bound,unit,"
                + (ofFailures
                        ? "rank,failed_domain,failed_node,failed_link,stops,status_without,cost_without,lower_bound_without,extra_cost,proved,path_without,id,failed_risk"
                        : "hop,node,label,domain,cost_so_far,latitude,longitude,route,route_cost,link,id,group")
                + (solve.placement() == null ? "\n" : ",bandwidth,placed,reason\n"));
    }

    @Override
    public void task(int number, TaskResult task, Writer out) throws IOException {
        if (task.failures() == null) {
            stops(taskCells(number, task), task, out);
        } else {
            failures(taskCells(number, task), task.failures(), task.id(), out);
        }
    }

    private static void failures(String taskCells, List<Failure> failures, @Nullable String id, Writer out)
            throws IOException {
        if (failures.isEmpty()) {
            blankRow(taskCells, FAILURE_COLUMNS, out, id, null);
        }
        int rank = 0;
        for (Failure failure : failures) {
            out.write(taskCells);
            new CsvOutput(out)
                    .row(
                            ++rank,
                            failure.domain(),
                            failure.node(),
                            failure.link(),
                            failure.stops().stream().map(ResultText::name).collect(Collectors.joining(";")),
                            failure.status(),
                            failure.cost(),
                            failure.lowerBound(),
                            failure.extraCost(),
                            failure.proved(),
                            failure.routes().stream()
                                    .map(route -> String.join(";", route.path()))
                                    .collect(Collectors.joining(" / ")),
                            id,
                            failure.risk());
        }
    }

    private static void stops(String taskCells, TaskResult task, Writer out) throws IOException {
        String group = task.constraints() == null ? null : task.constraints().group();
        @Nullable
        Object[] last = task.placed() == null
                ? new @Nullable Object[] {task.id(), group}
                : new @Nullable Object[] {task.id(), group, task.bandwidth(), task.placed(), task.reason()};
        if (task.stops().isEmpty()) {
            blankRow(taskCells, STOP_COLUMNS, out, last);
        }
        CsvOutput csv = new CsvOutput(out);
        int routeNumber = 0;
        for (RouteResult route : task.allRoutes()) {
            routeNumber++;
            // Results that the first release stored have no links.
            Iterator<Integer> links = route.links().iterator();
            int hop = 0;
            for (Stop stop : route.stops()) {
                Integer link = hop > 0 && links.hasNext() ? links.next() : null;
                out.write(taskCells);
                csv.cells(
                        hop++,
                        stop.id(),
                        stop.label(),
                        stop.domain(),
                        stop.cost(),
                        stop.latitude(),
                        stop.longitude(),
                        routeNumber,
                        route.cost(),
                        link);
                csv.row(last);
            }
        }
    }

    /** The one row of a task that has no stops or no failures. */
    private static void blankRow(String taskCells, int blanks, Writer out, @Nullable Object... last)
            throws IOException {
        out.write(taskCells + ",".repeat(blanks));
        new CsvOutput(out).row(last);
    }

    /** The cells with which each of a task's rows begins, and the comma after them. */
    private static String taskCells(int number, TaskResult task) throws IOException {
        StringBuilder row = new StringBuilder();
        new CsvOutput(row)
                .row(
                        number,
                        task.name(),
                        task.source(),
                        task.target(),
                        task.status(),
                        task.cost(),
                        task.lowerBound(),
                        task.unit());
        row.setCharAt(row.length() - 1, ',');
        return row.toString();
    }

    @Override
    public void end(SolveResult solve, Writer out) {}
}
