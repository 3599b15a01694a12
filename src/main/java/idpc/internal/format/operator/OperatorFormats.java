package idpc.internal.format.operator;

import idpc.internal.format.input.JsonInput;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.network.Network;
import java.io.IOException;
import java.util.List;

/**
 * Hands the parts of a JSON file to the reader of each format that has such parts. Members come in any order, so only
 * the file's end shows which format it is in. Until then the readers collect, and keep their errors to themselves.
 */
public final class OperatorFormats {
    /** The reader of one format. */
    interface Reader {
        /** Whether the file had parts that only this format has. */
        boolean isRecognised();

        /** Ends the reading. */
        Topology finish();
    }

    private final JsonInput json;
    private final ReadOptions options;
    private final SdxReader sdx;
    private final FrrReader frr;
    private final GnpyReader gnpy;
    private final GeoJsonReader geoJson;
    private final Rfc8345Reader rfc8345;
    private final List<Reader> readers;

    public OperatorFormats(JsonInput json, ReadOptions options, Limits limits) {
        this.json = json;
        this.options = options;
        this.sdx = new SdxReader(limits);
        this.frr = new FrrReader(limits);
        this.gnpy = new GnpyReader(limits);
        this.geoJson = new GeoJsonReader(options, limits);
        this.rfc8345 = new Rfc8345Reader(json, limits);
        this.readers = List.of(sdx, frr, gnpy, rfc8345, geoJson);
    }

    /** Reads or skips a member that node-link JSON does not have. */
    public void readMember(String name) throws IOException {
        switch (name) {
            case "ted" -> frr.read(json);
            case "features" -> json.forEachItem(geoJson::addFeature);
            case "elements" -> json.forEachItem(gnpy::addElement);
            case "connections" -> json.forEachItem(gnpy::addConnection);
            case "gnpy-network-topology:topology" -> json.forEachMember(this::readMember);
            default -> rfc8345.readMember(name);
        }
    }

    /** Takes note of an entry of "elements", which Cytoscape and GNPy both have. */
    public void offerElement(JsonValue element, long line) {
        gnpy.addElement(element, line);
    }

    /** Takes note of an entry of "nodes", which node-link JSON and SDX both have. */
    public void offerNode(JsonValue node, long line) {
        sdx.addNode(node, line);
    }

    /** Takes an entry of "links" if it is SDX's, and says whether it did. */
    public boolean offerLink(JsonValue link, long line) {
        return sdx.addLink(link, line);
    }

    public boolean hasSdxLinks() {
        return sdx.isRecognised();
    }

    public boolean isRecognised() {
        return readers.stream().anyMatch(Reader::isRecognised);
    }

    /** Makes the network of a file that {@link #isRecognised}. */
    public Network build(String name, TextInput text) {
        Reader reader =
                readers.stream().filter(Reader::isRecognised).findFirst().orElseThrow();
        return reader.finish().build(name, options, text);
    }
}
