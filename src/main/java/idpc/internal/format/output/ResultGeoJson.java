package idpc.internal.format.output;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.internal.result.RouteResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.Stop;
import idpc.internal.result.TaskResult;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes results for maps: a line for each route, and a point for each stop. Without coordinates, a task's geometry is
 * null.
 */
final class ResultGeoJson implements ResultWriter {
    record Feature(String type, @Nullable Geometry geometry, Object properties) {}

    record Geometry(String type, Object coordinates) {}

    @JsonPropertyOrder({"result", "task"})
    record RouteProperties(
            @JsonUnwrapped @JsonIgnoreProperties({"stops", "unconstrained", "improvements", "routes"})
            TaskResult result,

            int task) {}

    /** One of several routes. Its cost is its own, and the status is its task's. */
    @JsonPropertyOrder({"result", "name", "source", "target", "status", "unit", "task", "route"})
    record AlternativeProperties(
            @JsonUnwrapped @JsonIgnoreProperties("stops") RouteResult result,
            String name,
            String source,
            String target,
            Status status,
            @Nullable String unit,
            int task,
            int route,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String id,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double bandwidth,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean placed) {}

    @JsonPropertyOrder({"stop", "task", "hop"})
    record StopProperties(
            @JsonUnwrapped @JsonIgnoreProperties({"latitude", "longitude"})
            Stop stop,

            int task,
            int hop,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer route) {}

    @Override
    public void begin(SolveResult solve, Writer out) throws IOException {
        out.write("{\"type\":\"FeatureCollection\",\"features\":[");
    }

    @Override
    public void task(int number, TaskResult task, Writer out) throws IOException {
        List<RouteResult> routes = requireNonNullElse(task.routes(), List.of());
        if (routes.isEmpty()) {
            route(number, null, task.stops(), new RouteProperties(task, number), out);
        }
        for (int i = 0; i < routes.size(); i++) {
            route(
                    number,
                    i + 1,
                    routes.get(i).stops(),
                    new AlternativeProperties(
                            routes.get(i),
                            task.name(),
                            task.source(),
                            task.target(),
                            task.status(),
                            task.unit(),
                            number,
                            i + 1,
                            task.id(),
                            task.bandwidth(),
                            task.placed()),
                    out);
        }
    }

    private static void route(int number, @Nullable Integer route, List<Stop> stops, Object properties, Writer out)
            throws IOException {
        List<Stop> located =
                stops.stream().filter(stop -> stop.latitude() != null).toList();
        if (number > 1 || (route != null && route > 1)) {
            out.write(',');
        }
        ResultJson.PART.writeValue(out, new Feature("Feature", line(located), properties));
        for (int hop = 0; hop < located.size(); hop++) {
            Stop stop = located.get(hop);
            out.write(',');
            ResultJson.PART.writeValue(
                    out,
                    new Feature(
                            "Feature",
                            new Geometry("Point", position(stop)),
                            new StopProperties(stop, number, hop, route)));
        }
    }

    @Override
    public void end(SolveResult solve, Writer out) throws IOException {
        out.write("]}\n");
    }

    /** The line through the stops. RFC 7946 wants it cut in two where it crosses the antimeridian. */
    private static @Nullable Geometry line(List<Stop> stops) {
        if (stops.size() < 2) {
            return null;
        }
        List<List<double[]>> parts = new ArrayList<>();
        double[] last = position(stops.get(0));
        List<double[]> part = new ArrayList<>(List.of(last));
        for (Stop stop : stops.subList(1, stops.size())) {
            double[] next = position(stop);
            if (Math.abs(next[0] - last[0]) > 180) {
                double edge = Math.copySign(180, last[0]);
                double span = next[0] + 2 * edge - last[0];
                double latitude = last[1] + (span == 0 ? 0 : (next[1] - last[1]) * (edge - last[0]) / span);
                part.add(new double[] {edge, latitude});
                parts.add(part);
                part = new ArrayList<>(List.of(new double[] {-edge, latitude}));
            }
            part.add(next);
            last = next;
        }
        parts.add(part);
        return parts.size() == 1 ? new Geometry("LineString", part) : new Geometry("MultiLineString", parts);
    }

    private static double[] position(Stop stop) {
        return new double[] {requireNonNull(stop.longitude()), requireNonNull(stop.latitude())};
    }
}
