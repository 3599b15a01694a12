package idpc.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Requests at and past the limits that docs/operations.md and docs/formats.md state, for a heap of 512 MB. */
final class LimitCases {
    static final String HEADER = "source,target,weight,source_domain,target_domain\n";

    private static final int MOST_NODES = (512 << 20) / 1024;
    private static final int MOST_ARCS = (512 << 20) / 128;
    private static final int MOST_JSON_BYTES = 2 << 20;
    private static final Set<Integer> ACCEPTED = Set.of(200, 201, 202);
    private static final Set<Integer> REFUSED = Set.of(400, 413);

    /** For what is within the stated limits, and may yet be too large for the heap. */
    private static final Set<Integer> EITHER = Set.of(200, 201, 202, 400, 413);

    /** A body to post, and the statuses that may answer it besides 429. */
    record Post(String name, String path, byte[] body, Set<Integer> expected) {}

    /** More unfinished requests at once than a limit allows. One of the replies must have the status. */
    record Crowd(String name, int size, String method, String path, String headers, byte[] body, int status) {}

    final List<Post> posts = new ArrayList<>();
    final List<Crowd> crowds = new ArrayList<>();
    final byte[] smallQuestion;
    private final String triangle;

    /** A small run leaves out the cases that take seconds. {@code upload} stores a file and gives its id. */
    LimitCases(Function<byte[], String> upload) {
        triangle = task(upload.apply(bytes(HEADER + "a,b,5,X,Y\nb,c,5,Y,Z\na,c,7,X,Z\n")), "a", "c");
        smallQuestion = bytes("{" + triangle + "}");
        addOptions();
        addSmallFiles();
        addCrowds(upload.apply(bytes(Target.get("/api/v1/examples/small"))));
        if (Target.FULL) {
            addLargeSolves(upload);
            addLargeFiles();
        }
    }

    private void addOptions() {
        String paper = "'algorithm': 'dmfea2', 'timeLimitMs': 1000";
        solve("10,000 tasks", 10_000, task -> triangle, "'timeLimitMs': 1000", ACCEPTED);
        solve("10,001 tasks", 10_001, task -> triangle, "'timeLimitMs': 1000", REFUSED);
        solve("1,000 tasks of the paper", 1000, task -> triangle, paper, EITHER);
        solve("1,001 tasks of the paper", 1001, task -> triangle, paper, REFUSED);
        solve("the longest time", 1, task -> triangle, "'timeLimitMs': 3600000", ACCEPTED);
        solve("too long a time", 1, task -> triangle, "'timeLimitMs': 3600001", REFUSED);
        solve("the largest population", 1, task -> triangle, paper + population(100_000), EITHER);
        solve("too large a population", 1, task -> triangle, paper + population(100_001), REFUSED);
        question("a question's longest time", triangle + ", 'timeLimitMs': 60000", ACCEPTED);
        question("too long a time for a question", triangle + ", 'timeLimitMs': 60001", REFUSED);
        question("a question's largest population", triangle + ", " + paper + population(100_000), EITHER);
        question("the largest JSON", triangle + " ".repeat(MOST_JSON_BYTES - smallQuestion.length), ACCEPTED);
        question("the longest avoid list", triangle + ", 'avoidNodes': [" + "'b',".repeat(520_000) + "'b']", ACCEPTED);
        question("JSON of empty objects", "'avoidNodes': [" + "{},".repeat(690_000) + "{}]", REFUSED);
    }

    private void addSmallFiles() {
        file("the heaviest weight", bytes(HEADER + "a,b,1e15,X,Y\n"), ACCEPTED);
        file("too heavy a weight", bytes(HEADER + "a,b,2e15,X,Y\n"), REFUSED);
        file("too many nodes", bytes((MOST_NODES + 1) + " 1\n1 2\n1 2\n1 2 1\n"), REFUSED);
        file("too many domains", bytes("2 1000001\n1 2\n1 2 1 1\n"), REFUSED);
        file("the deepest nesting", nested(64), ACCEPTED);
        file("too deep a nesting", nested(66), REFUSED);
    }

    private static byte[] nested(int depth) {
        return bytes("{'deep': " + "[".repeat(depth - 1) + "]".repeat(depth - 1)
                + ", 'nodes': [{'id': 'a', 'domain': 'X'}, {'id': 'b', 'domain': 'Y'}],"
                + " 'links': [{'source': 'a', 'target': 'b', 'weight': 1}]}");
    }

    /** The paper's algorithm proves nothing on {@code unproved}, so a question there takes all of its time. */
    private void addCrowds(String unproved) {
        byte[] none = new byte[0];
        crowds.add(new Crowd("too large a JSON", 1, "POST", "/paths", length(MOST_JSON_BYTES + 1), none, 413));
        crowds.add(new Crowd(
                "too large an upload", 1, "POST", "/networks", length(KillableServer.MAX_UPLOAD_BYTES + 1), none, 413));
        crowds.add(new Crowd(
                "too many uploads", KillableServer.MAX_UPLOADS + 1, "POST", "/networks", length(99), none, 429));
        crowds.add(new Crowd(
                "too many sockets",
                2 * KillableServer.MAX_SOCKETS,
                "GET",
                "/events",
                "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
                        + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                none,
                429));
        byte[] slow = bytes("{'network': '" + unproved
                + "', 'algorithm': 'dmfea2', 'evaluations': 1000000000, 'timeLimitMs': 1000}");
        crowds.add(new Crowd(
                "too many questions",
                2 * KillableServer.MAX_UNFINISHED,
                "POST",
                "/paths",
                length(slow.length),
                slow,
                429));
        byte[] large = bytes("{'avoidNodes': [" + "{},".repeat(690_000) + "{}]}");
        crowds.add(new Crowd("too many large bodies", 24, "POST", "/paths", length(large.length), large, 429));
    }

    private void addLargeSolves(Function<byte[], String> upload) {
        String tree = upload.apply(gzip(
                HEADER,
                399_999,
                i -> "n%d,n%d,1,d%d,d%d\n".formatted((i + 1) / 2, i + 1, (i + 1) / 2 % 50, (i + 1) % 50)));
        String line = upload.apply(gzip(
                HEADER, 200, i -> "router-%d,router-%d,1.5,AS%d,AS%d\n".formatted(i, i + 1, i / 10, (i + 1) / 10)));
        solve(
                "6,000 avoid lists",
                6000,
                task -> task(tree, "n0", "n" + (task + 1)) + ", 'avoidNodes': ['n399999']",
                "'timeLimitMs': 1000",
                EITHER);
        // Three of these together are past max-tasks.
        for (int copy = 1; copy <= 3; copy++) {
            solve(
                    "10,000 long routes, " + copy,
                    10_000,
                    task -> task(line, "router-0", "router-200"),
                    "'timeLimitMs': 5000",
                    EITHER);
        }
        solve(
                "a large population with many genes",
                100,
                task -> task(tree, "n0", "n399999"),
                "'algorithm': 'dmfea2', 'timeLimitMs': 1000" + population(100_000),
                EITHER);
        question("an unknown name on a large network", task(tree, "n0", "nowhere"), REFUSED);
    }

    private void addLargeFiles() {
        String twoNodes = "2 1\n1 2\n1 2\n";
        file("the most nodes", gzip(MOST_NODES + " 1\n1 2\n", MOST_NODES + 1, LimitCases::nodeOrArc), EITHER);
        file("the most arcs", gzip(twoNodes, MOST_ARCS, arc -> "1 2 1\n"), EITHER);
        file("too many arcs", gzip(twoNodes, MOST_ARCS + 1, arc -> "1 2 1\n"), REFUSED);
        String padding = "x".repeat(900);
        file("long names", gzip(HEADER, 500_000, node -> padding + node + ",b,1,a,a\n"), EITHER);
        file("the longest value", gzip(HEADER + "x".repeat(16_000_000) + ",b,1,X,Y\n"), EITHER);
        file("too long a value", gzip(HEADER + "x".repeat(17 << 20) + ",b,1,X,Y\n"), REFUSED);
        file("too long a line", repeated(twoNodes, "1 ".repeat(1 << 19), 129), REFUSED);
        String blankLines = (" ".repeat(1023) + "\n").repeat(1024);
        file("too much once unpacked", repeated(twoNodes + "1 2 1\n", blankLines, 4097), REFUSED);
        String start = twoNodes + "1 2 1\n";
        String filler = blankLines.repeat(KillableServer.MAX_UPLOAD_BYTES >> 20).substring(start.length());
        file("the largest upload", bytes(start + filler), ACCEPTED);
    }

    private static String nodeOrArc(int index) {
        return index < MOST_NODES ? (index + 1) + " " : "\n1 2 1\n";
    }

    private void solve(String name, int tasks, IntFunction<String> task, String options, Set<Integer> expected) {
        String list = IntStream.range(0, tasks).mapToObj(task).collect(Collectors.joining("},{", "[{", "}]"));
        posts.add(new Post(name, "/solves", bytes("{'tasks': " + list + ", " + options + "}"), expected));
    }

    private void question(String name, String fields, Set<Integer> expected) {
        posts.add(new Post(name, "/paths", bytes("{" + fields + "}"), expected));
    }

    private void file(String name, byte[] content, Set<Integer> expected) {
        posts.add(new Post(name, "/networks", content, expected));
    }

    private static String task(String network, String source, String target) {
        return "'network': '%s', 'source': '%s', 'target': '%s'".formatted(network, source, target);
    }

    private static String population(int size) {
        return ", 'parameters': {'population': " + size + "}";
    }

    private static String length(int bytes) {
        return "Content-Length: " + bytes;
    }

    /** JSON may be written with single quotes. */
    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static byte[] gzip(String text) {
        return gzip("", 1, only -> text);
    }

    private static byte[] gzip(String start, int pieces, IntFunction<String> piece) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new BufferedOutputStream(new GZIPOutputStream(packed), 1 << 16)) {
            out.write(bytes(start));
            for (int index = 0; index < pieces; index++) {
                out.write(bytes(piece.apply(index)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** Gzip members may follow one another, so the repeated text is packed only once. */
    private static byte[] repeated(String start, String text, int times) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.writeBytes(gzip(start));
        byte[] member = gzip(text);
        IntStream.range(0, times).forEach(time -> packed.writeBytes(member));
        return packed.toByteArray();
    }
}
