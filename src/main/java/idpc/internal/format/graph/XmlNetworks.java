package idpc.internal.format.graph;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.XmlParser;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.IOException;
import java.util.MissingResourceException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.IOUtils;

/**
 * Reads GraphML or GEXF, as the root element says, with the JDK's streaming parser, which is told to fetch and expand
 * nothing.
 */
public final class XmlNetworks {
    private XmlNetworks() {}

    public static Network read(String name, FileText content, ReadOptions options, Limits limits) throws IOException {

        // XML allows nothing before its declaration, but editors leave blank lines there.
        String upToTag = content.head().substring(0, content.head().indexOf('<') + 1);
        IOUtils.skipFully(content.text(), upToTag.length() - 1L);
        long linesSkipped = upToTag.lines().count() - 1;
        try {
            XmlElements xml = new XmlElements(
                    XmlParser.factory().createXMLStreamReader(content.text()), content.text(), linesSkipped, limits);
            String root = xml.nextChild();
            return switch (root) {
                case "graphml" -> new GraphMlReader(xml, options, limits).read(name, content.text());
                case "gexf" -> new GexfReader(xml, options, limits).read(name, content.text());
                default ->
                    throw xml.error("the XML is not GraphML or GEXF: it begins with " + InputException.quote(root));
            };
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException failure) {
                throw failure;
            }
            long line =
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw InputException.atLine(linesSkipped + line, "the XML is broken: " + InputException.printable(cause));
        } catch (MissingResourceException e) {
            // The JDK's parser lacks the text of some of its own complaints about a DOCTYPE.
            throw InputException.atLine(linesSkipped + 1, "the XML's DOCTYPE is broken");
        }
    }
}
