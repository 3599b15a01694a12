package idpc.internal.experiment;

import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.Dijkstra;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * One task of an experiment.
 *
 * @param digest of the file's content, packed or not, and then of its node table's
 */
public record Instance(String name, Path file, String digest, Task task) {
    private static final int MOST_DRAWS = 200;

    /**
     * Reads the files, and the files directly in the folders. One in a folder that is no network is passed over.
     *
     * @param begun the digests of a resumed experiment's instances, which must open even if they would be refused today
     */
    public static List<Instance> readAll(
            List<Path> paths,
            @Nullable Path nodeTable,
            ReadOptions options,
            List<String> begun,
            Limits limits,
            long seed,
            Consumer<String> warn) {
        Map<Path, Instance> byFile = new LinkedHashMap<>();
        for (Path path : paths) {
            for (Path file : filesAt(path)) {
                try {
                    byFile.computeIfAbsent(
                            file.toAbsolutePath().normalize(),
                            unused -> read(file, nodeTable, options, begun, limits, seed));
                } catch (InputException e) {
                    if (file.equals(path)) {
                        throw e;
                    }
                    warn.accept("Passed over " + e.getMessage());
                }
            }
        }
        if (byFile.isEmpty()) {
            throw new InputException("there is no network to run on");
        }
        Map<String, Long> uses =
                byFile.values().stream().collect(Collectors.groupingBy(Instance::name, Collectors.counting()));
        List<Instance> instances = byFile.values().stream()
                .map(one -> uses.getOrDefault(one.name, 0L) > 1
                        ? new Instance(one.file.toString(), one.file, one.digest, one.task)
                        : one)
                .toList();
        instances.forEach(instance ->
                instance.task.network().warnings().forEach(warning -> warn.accept(instance.name + ": " + warning)));
        return instances;
    }

    private static List<Path> filesAt(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.filter(file -> Files.isRegularFile(file)
                            && !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw InputException.ofFile(path.toString(), e);
        }
    }

    private static Instance read(
            Path file, @Nullable Path nodeTable, ReadOptions options, List<String> begun, Limits limits, long seed) {
        String digest = digestOf(file, limits) + (nodeTable == null ? "" : "+" + digestOf(nodeTable, limits));
        try {
            return parse(file, nodeTable, digest, options, limits, seed);
        } catch (InputException refused) {
            if (!options.screensTables() || !begun.contains(digest)) {
                throw refused;
            }
            return parse(file, nodeTable, digest, options.with(draft -> draft.refusedSinceStored = true), limits, seed);
        }
    }

    private static Instance parse(
            Path file, @Nullable Path nodeTable, String digest, ReadOptions options, Limits limits, long seed) {
        try (InputStream links = Files.newInputStream(file);
                InputStream nodes = nodeTable == null ? null : Files.newInputStream(nodeTable)) {
            Network network = NetworkFiles.read(NetworkFiles.nameOf(file), links, nodes, options, limits);
            Task task = network.ends() == null
                    ? drawEnds(network, Settings.derive(seed, "ends", network.name()))
                    : Task.ofFile(network);
            return new Instance(network.name(), file, digest, task);
        } catch (IOException e) {
            throw InputException.ofFile(file.toString(), e);
        } catch (InputException e) {
            throw e.in(InputException.printable(file.toString()));
        }
    }

    private static String digestOf(Path file, Limits limits) {
        try (InputStream raw = Files.newInputStream(file);
                InputStream content = NetworkFiles.unpacked(raw, limits)) {
            return DigestUtils.sha256Hex(content);
        } catch (IOException e) {
            throw InputException.ofFile(file.toString(), e);
        } catch (InputException e) {
            throw e.in(InputException.printable(file.toString()));
        }
    }

    /**
     * Draws two connected nodes in different domains, as in the paper's section 5.1, or failing that any two connected
     * nodes.
     */
    private static Task drawEnds(Network network, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph = network.graph();
        for (int draw = 0; draw < 2 * MOST_DRAWS && graph.nodeCount() > 1; draw++) {
            int source = random.nextInt(graph.nodeCount());
            int[] targets = IntStream.range(0, graph.nodeCount())
                    .filter(
                            draw < MOST_DRAWS && network.edgeDomains() == null
                                    ? node -> graph.domainOf(node) != graph.domainOf(source)
                                    : node -> node != source)
                    .toArray();
            if (targets.length > 0) {
                Task task = new Task(network, source, targets[random.nextInt(targets.length)]);
                if (Dijkstra.shortestPath(new SearchProblem(task)) != null) {
                    return task;
                }
            }
        }
        throw new InputException("the file names no ends, and no two connected nodes were found");
    }

    public String source() {
        return task.network().nodes().id(task.source());
    }

    public String target() {
        return task.network().nodes().id(task.target());
    }
}
