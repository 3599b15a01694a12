package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Network;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads tables for tests. In their text, | ends a row. */
final class Tables {
    /** From S to T the cost is 3 without the rule, and 10 with the domains of {@link #NODES}. */
    static final String LINKS = "S,X,1|X,Y,1|Y,T,1|S,Z,5|Z,T,5";

    static final String NODES = "S,A|X,B|Y,A|Z,D|T,C";

    private Tables() {}

    static byte[] bytes(String text) {
        return text.replace('|', '\n').getBytes(UTF_8);
    }

    /** Such as "weight=3 source=2". */
    static ReadOptions options(@Nullable String pairs) {
        Map<String, String> given = new HashMap<>();
        for (String pair : pairs == null || pairs.isEmpty() ? new String[0] : pairs.split(" ", -1)) {
            given.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return new ReadOptions(
                given.get("weight"),
                given.get("domain"),
                false,
                given.containsKey("comma") ? ReadOptions.DecimalMark.COMMA : null,
                given.get("source"),
                given.get("target"),
                given.get("id"),
                given.get("label"),
                false,
                false,
                false,
                false);
    }

    static Network read(String links, @Nullable String nodes, @Nullable String options) {
        return read(bytes(links), nodes == null ? null : bytes(nodes), options);
    }

    static Network read(byte[] links, byte @Nullable [] nodes, @Nullable String options) {
        try {
            return NetworkFiles.read(
                    "test",
                    new ByteArrayInputStream(links),
                    nodes == null ? null : new ByteArrayInputStream(nodes),
                    options(options),
                    Fixtures.LIMITS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double cost(Network network, String source, String target) {
        return BruteForce.optimum(Task.resolve(TaskSpec.between(source, target), network));
    }

    static String warnings(Network network) {
        return String.join(" ", network.warnings());
    }
}
