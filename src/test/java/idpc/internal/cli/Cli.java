package idpc.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.result.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.lang3.ArrayUtils;

/** One run of the command line in this JVM. */
public record Cli(int status, String out, String err) {
    /** The rows of an experiment's runs.csv, without their times. */
    public static List<List<String>> runs(Path out) throws IOException {
        try (CSVParser table = CSVFormat.DEFAULT.parse(Files.newBufferedReader(out.resolve("runs.csv")))) {
            return table.stream()
                    .map(row -> List.of(ArrayUtils.remove(row.values(), 8)))
                    .toList();
        }
    }

    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    JsonNode tasks() throws IOException {
        return Json.MAPPER.readTree(out).get("tasks");
    }
}
