package idpc.internal.format.input;

import idpc.internal.network.Names;
import javax.xml.stream.XMLInputFactory;

/** The settings of the JDK's streaming XML parser, and the memory that it takes, for every format that is XML. */
public final class XmlParser {
    /** The heap that a character takes: in a buffer that doubles, and then in a string and its trimmed copy. */
    public static final int BYTES_PER_CHARACTER = 8;

    private XmlParser() {}

    /** A factory whose parsers fetch and expand nothing. */
    public static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs count every &amp; towards a limit that is meant for entities, of which we expand none.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        return factory;
    }

    /**
     * The heap that a name takes. The parser keeps each different name to the end: with and without its prefix, as a
     * string and as characters.
     */
    public static long bytesOfName(String name) {
        return 3 * ReadBudget.MAP_ENTRY_BYTES + 7 * Names.bytesOf(name);
    }
}
