package idpc.internal.format.graph;

import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.message.Numbers;

/** The editor yEd declares every graph directed, whatever is drawn. */
final class Yed {
    private Yed() {}

    /**
     * Warns of links that yEd draws without an arrow. The remedy is what makes a graph undirected in the file's format.
     */
    static void warnOfArrowless(NetworkBuilder topology, int links, String remedy) {
        if (links > 0) {
            topology.warn("Read " + Numbers.count(links, "link") + " drawn without arrows as one-way, because the file"
                    + " declares a directed graph. With " + remedy + " in the file, links go both ways.");
        }
    }
}
