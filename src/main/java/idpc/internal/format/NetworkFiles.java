package idpc.internal.format;

import idpc.internal.format.graph.GmlReader;
import idpc.internal.format.graph.NodeLinkReader;
import idpc.internal.format.graph.XmlNetworks;
import idpc.internal.format.input.FileText;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.UnpackedStream;
import idpc.internal.format.table.BareList;
import idpc.internal.format.table.CsvTable;
import idpc.internal.format.table.LinkColumns;
import idpc.internal.format.table.LinkListReader;
import idpc.internal.format.table.LinkListReader.Nodes;
import idpc.internal.format.table.Matrices;
import idpc.internal.format.table.Sections;
import idpc.internal.format.table.SeveralTables;
import idpc.internal.format.table.TextTable;
import idpc.internal.format.text.TextLikeness;
import idpc.internal.format.text.TextReader;
import idpc.internal.format.workbook.WorkbookReader;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one way in for networks, shared by the command line and the server. It tells the format by the content. */
public final class NetworkFiles {
    private static final Pattern GML = Pattern.compile("(?im)^(?:[^#\\r\\n]{0,200}\\s)?graph\\s*+\\[");

    private static final Pattern JSON =
            Pattern.compile("(?:(?://|#).*+\\s*+|/\\*(?s:.*?)\\*/\\s*+){0,200}(?:\\[\\s*+)?\\{");

    private final String name;
    private final @Nullable InputStream nodeTable;
    private final ReadOptions options;
    private final Limits limits;

    private NetworkFiles(String name, @Nullable InputStream nodeTable, ReadOptions options, Limits limits) {
        this.name = name;
        this.nodeTable = nodeTable;
        this.options = options;
        this.limits = limits;
    }

    /**
     * Reads a network to the end of the stream, and leaves the stream open.
     *
     * @throws InputException if the content is broken, ambiguous or past a limit
     */
    public static Network read(String name, InputStream in, ReadOptions options, Limits limits) throws IOException {
        return read(name, in, null, options, limits);
    }

    /** Reads a list of links together with a table of its nodes, and leaves both streams open. */
    public static Network read(
            String name, InputStream links, @Nullable InputStream nodeTable, ReadOptions options, Limits limits)
            throws IOException {
        return new NetworkFiles(name, nodeTable, options, limits).readAnyFormat(links);
    }

    /** Reads a file, naming the network after it. */
    public static Network read(Path file, ReadOptions options, Limits limits) throws IOException {
        return read(file, null, options, limits);
    }

    /** Reads a file of links and one of its nodes, naming the network after the first. */
    public static Network read(Path file, @Nullable Path nodeTable, ReadOptions options, Limits limits)
            throws IOException {
        try (InputStream links = Files.newInputStream(file);
                InputStream nodes = nodeTable == null ? null : Files.newInputStream(nodeTable)) {
            return read(nameOf(file), links, nodes, options, limits);
        }
    }

    private Network readAnyFormat(InputStream in) throws IOException {
        try (UnpackedStream unpacked = new UnpackedStream(in, limits)) {
            if (unpacked.isZip()) {
                return WorkbookReader.read(name, unpacked, nodeTable == null ? null : this::readNodes, options, limits);
            }
            return readText(new FileText(unpacked, limits.budget()));
        }
    }

    private Network readText(FileText content) throws IOException {
        String start = content.head().stripLeading();
        if (!options.firstRules()) {
            ForeignFormats.refuse(start);
        }
        if (start.startsWith("<")) {
            refuseTableOptions("XML");
            return XmlNetworks.read(name, content, options, limits);
        }
        if (JSON.matcher(start).lookingAt()) {
            refuseTableOptions("JSON");
            return NodeLinkReader.read(name, content.text(), options, limits);
        }
        CsvTable.Header header = CsvTable.findHeader(content.head());
        Matcher gml = GML.matcher(content.head());
        if (header == null && gml.find()) {
            refuseTableOptions("GML");
            return GmlReader.read(name, content.text(), content.head().substring(0, gml.end()), options, limits);
        }
        if (!options.screensTables()) {
            return readTable(content, header);
        }
        if (header == null) {
            ForeignFormats.refuseYaml(start);
        }
        Sections sections = new Sections(content, limits.budget());
        return sections.tables().isEmpty()
                ? readTable(sections.whole(), header)
                : new SeveralTables(sections.tables(), options)
                        .readNetwork(name, nodeTable == null ? null : this::readNodes, limits);
    }

    /** Reads a file of one table, or else one in the text format. */
    private Network readTable(FileText content, CsvTable.@Nullable Header header) throws IOException {
        refuseStrayIdColumn();
        TextTable table = new TextTable(content, limits.budget());
        if (Matrices.isMatrix(table, options)) {
            throw Matrices.refusal();
        }
        LinkColumns columns = header == null || (!options.firstRules() && LinkColumns.isLink(header, table))
                ? findColumns(content, table)
                : LinkColumns.of(header, options);
        if (columns == null) {
            refuseTableOptions("no table");
            if (options.label() != null) {
                throw new InputException("--label names an attribute of the nodes, and the text format has none");
            }
            return TextReader.read(name, content, options, limits);
        }
        LinkListReader reader =
                new LinkListReader(columns, nodeTable == null ? Nodes.IN_LINKS : Nodes.IN_TABLE, options, limits);
        reader.readLinks(table);
        if (table.saysDirected() && !options.directed()) {
            reader.warn("The file's first comment calls the links directed. They go both ways without --directed.");
        }
        readNodes(reader);
        return reader.build(name, "csv");
    }

    /**
     * Finds the link columns of a file without a plain header. Null leaves the file to the text format's reader, and to
     * its error messages.
     */
    private @Nullable LinkColumns findColumns(FileText content, TextTable table) throws IOException {
        TextLikeness likeness = LinkColumns.namesEnds(options) ? TextLikeness.NONE : TextLikeness.of(content, options);
        if (options.firstRules() || likeness == TextLikeness.CLEAR) {
            return null;
        }
        LinkColumns named = LinkColumns.fromHeader(table.openings(), options);
        return named != null || (likeness == TextLikeness.POSSIBLE && nodeTable == null)
                ? named
                : BareList.columns(table.openings(), options);
    }

    private void readNodes(LinkListReader reader) throws IOException {
        if (nodeTable == null) {
            return;
        }
        try (UnpackedStream unpacked = new UnpackedStream(nodeTable, limits)) {
            if (unpacked.isZip()) {
                WorkbookReader.readNodes(unpacked, reader, options, limits);
            } else {
                reader.readNodes(new TextTable(new FileText(unpacked, limits.budget()), limits.budget()));
            }
        } catch (InputException e) {
            throw e.in("the node table");
        }
    }

    private void refuseStrayIdColumn() {
        if (options.idColumn() != null && nodeTable == null) {
            throw new InputException("--id-column names a column of the --node-table, and none is given");
        }
    }

    private void refuseTableOptions(String kind) {
        refuseStrayIdColumn();
        if (nodeTable != null || LinkColumns.namesEnds(options)) {
            throw new InputException(
                    (nodeTable == null ? "--source-column and --target-column go" : "--node-table goes")
                            + " with a table of links, but the file is " + kind);
        }
    }

    /** The stream's bytes, decompressed if need be. Closing the result leaves the stream open. */
    public static InputStream unpacked(InputStream in, Limits limits) throws IOException {
        return new UnpackedStream(in, limits);
    }

    /** A file's name without its extensions. */
    public static String nameOf(Path file) {
        return nameOf(String.valueOf(file.getFileName()));
    }

    /** Strips the extensions from a file name that has no folders. */
    public static String nameOf(String fileName) {
        return fileName.replaceFirst("(?i)(?<=.)(\\.[a-z]{1,7})?(\\.gz)?$", "");
    }
}
