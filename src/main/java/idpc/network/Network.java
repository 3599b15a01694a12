package idpc.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph together with what its file said about it.
 *
 * @param ends the source and target, where the file names them
 * @param warnings a sentence for each guess made in reading it
 */
public record Network(
        String name,
        Graph graph,
        Names nodes,
        Names domains,
        @Nullable Ends ends,
        List<String> warnings) {

    /** A source and a target, by node number. */
    public record Ends(int source, int target) {}

    public Network {
        warnings = List.copyOf(warnings);
    }

    /** A network whose nodes and domains are called 1, 2, 3 and so on. */
    public static Network numbered(String name, Graph graph, Ends ends, List<String> warnings) {
        return new Network(
                name, graph, Names.numbered(graph.nodeCount()), Names.numbered(graph.domainCount()), ends, warnings);
    }
}
