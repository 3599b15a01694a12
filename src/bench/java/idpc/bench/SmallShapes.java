package idpc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Network;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Small networks of simple shapes, on which a person sees an answer that a search can miss. Weights of 1 to 3 tie
 * often.
 */
final class SmallShapes {
    private SmallShapes() {}

    /** Each shape in one domain, and with a domain for each node. */
    static List<Network> all() throws IOException {
        List<Network> networks = new ArrayList<>();
        for (boolean isOneDomain : new boolean[] {true, false}) {
            SplittableRandom random = new SplittableRandom(1);
            networks.add(of(
                    "ring", IntStream.range(0, 200).mapToObj(node -> new int[] {node, (node + 1) % 200}), isOneDomain));
            networks.add(of("ladder", lattice(2, 50), isOneDomain));
            networks.add(of(
                    "tree",
                    IntStream.range(1, 400).mapToObj(node ->
                            new int[] {node, random.nextInt(Math.max(0, node - 8), node)}),
                    isOneDomain));
            networks.add(of("lattice", lattice(20, 20), isOneDomain));
            // Two lattices with a bridge between them.
            Stream<int[]> second = lattice(5, 40).map(link -> new int[] {link[0] + 50, link[1] + 50});
            networks.add(of(
                    "bridge",
                    Stream.of(lattice(5, 10), second, Stream.of(new int[] {49, 50}))
                            .flatMap(part -> part),
                    isOneDomain));
        }
        return networks;
    }

    private static Stream<int[]> lattice(int rows, int columns) {
        return IntStream.range(0, rows * columns)
                .boxed()
                .flatMap(node -> Stream.of(new int[] {node, node + 1}, new int[] {node, node + columns}))
                .filter(link -> link[1] < rows * columns && (link[1] - link[0] == columns || link[1] % columns > 0));
    }

    private static Network of(String shape, Stream<int[]> links, boolean isOneDomain) throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        String text = links.map(link -> "%d,%d,%d,%d,%d"
                        .formatted(
                                link[0],
                                link[1],
                                random.nextInt(1, 4),
                                isOneDomain ? 0 : link[0],
                                isOneDomain ? 0 : link[1]))
                .collect(Collectors.joining("\n", "source,target,weight,source_domain,target_domain\n", "\n"));
        return NetworkFiles.read(
                shape + (isOneDomain ? ", one domain" : ", many domains"),
                new ByteArrayInputStream(text.getBytes(UTF_8)),
                ReadOptions.NONE,
                Limits.NONE);
    }
}
