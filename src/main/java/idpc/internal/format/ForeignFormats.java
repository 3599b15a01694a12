package idpc.internal.format;

import idpc.internal.message.InputException;
import java.util.List;
import java.util.regex.Pattern;

/** The formats that idpc knows and does not read. Several would otherwise pass for a list of links, or for GML. */
final class ForeignFormats {
    private static final String COMMENTS = "(?:(?://|#|%).*+\\s*+|/\\*(?>(?s:.*?)\\*/)\\s*+){0,200}+";

    private record Format(String opening, String name, String advice) {}

    private static final List<Format> FORMATS = List.of(
            new Format(
                    COMMENTS + "(?:strict\\s++)?(?:di)?graph(?:\\s++\\w++|\\s*+\"[^\"]*+\")?\\s*+\\{",
                    "Graphviz's DOT",
                    "convert it to GML with Graphviz's gv2gml"),
            new Format(
                    COMMENTS + "(?:\\*network.*+\\s*+)?\\*vertices\\h++\\d",
                    "Pajek's",
                    "convert it to GraphML with Gephi, or with NetworkX's read_pajek and write_graphml"),
            new Format(
                    "(?:c\\b.*+\\s*+){0,200}+p\\h++(?:sp|edge|col|max|min)\\h++\\d++\\h++\\d",
                    "the DIMACS",
                    "list its links with awk '/^[ae] / {print $2, $3, $4}' and read that, with --directed for arcs"),
            new Format(
                    "\\?SNDlib|<(?s:.{0,500}?)network\\s[^>]{0,200}sndlib\\.zib\\.de",
                    "SNDlib's",
                    "save its links as CSV with the header source,target, and its nodes as a --node-table"),
            new Format(
                    "%%MatrixMarket",
                    "the Matrix Market",
                    "remove the comments and the row of sizes at its top, which leaves a list of links"),
            new Format(
                    "(?:\\d++\\h++\\p{L}.*+\\R){1,500}+#\\h*+\\R\\d++\\h++\\d",
                    "the Trivial Graph",
                    "save it as GraphML with yEd"),
            new Format(
                    "<(?s:.{0,500}?)Workbook\\s[^>]{0,200}urn:schemas-microsoft-com:office:spreadsheet",
                    "Excel 2003's XML",
                    "save it as .xlsx or CSV"),
            new Format(
                    "(?:~.*+\\s*+){0,200}+<NUMBER OF (?:ZONES|NODES|LINKS)>",
                    "the TNTP",
                    "remove the lines down to <END OF METADATA> and the ~ before the header, and read the rest with"
                            + " --source-column init_node --target-column term_node --directed"));

    /** A few lines of "key: value", and then a key with more below it or a list of mappings. */
    private static final Format YAML = new Format(
            COMMENTS + "(?:---.*+\\s*+" + COMMENTS + ")?(?:[\\w.-]++:\\h++[^\\s#\\[{].*+\\s*+" + COMMENTS + "){0,50}+"
                    + "(?:[\\w.-]++:\\s++" + COMMENTS + "(?:-\\s|[\\[{]|\\S+?:\\s)|-\\h++(?:[\\[{]|[\\w.-]++:\\s))",
            "YAML",
            "convert it to JSON with lists of nodes and links, as yq -o json does, or save its links as CSV");

    private ForeignFormats() {}

    /** Throws if the text begins like a format that idpc does not read. */
    static void refuse(String start) {
        FORMATS.forEach(format -> refuse(start, format));
    }

    /** Throws if the text begins like YAML. A table's title may do so too, so look for a header first. */
    static void refuseYaml(String start) {
        refuse(start, YAML);
    }

    private static void refuse(String start, Format format) {
        if (Pattern.compile(format.opening(), Pattern.CASE_INSENSITIVE)
                .matcher(start)
                .lookingAt()) {
            throw new InputException(
                    "the file is in " + format.name() + " format, which idpc does not read; " + format.advice());
        }
    }
}
