package idpc.internal.format.graph;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.TextInput;
import idpc.internal.format.input.XmlParser;
import idpc.internal.message.InputException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks the elements of an XML document, within the limits on nesting and memory. */
final class XmlElements {

    private final XMLStreamReader xml;
    private final TextInput text;
    private final long linesSkipped;
    private final Limits limits;
    private final ReadBudget budget;
    private final Set<String> symbols = new HashSet<>();
    private int depth;

    XmlElements(XMLStreamReader xml, TextInput text, long linesSkipped, Limits limits) {
        this.xml = xml;
        this.text = text;
        this.linesSkipped = linesSkipped;
        this.limits = limits;
        this.budget = limits.budget();
    }

    /** Checks that nothing but comments follows the root element. */
    void finish() throws XMLStreamException {
        while (xml.hasNext()) {
            advance();
        }
    }

    /** The attributes of the current tag. They count against the budget until they are released. */
    Attributes tagAttributes() {
        Attributes attributes = new Attributes(budget);
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        return attributes;
    }

    /** The name of the current element's next child, or the empty string at its end. */
    String nextChild() throws XMLStreamException {
        do {
            advance();
        } while (!xml.isStartElement() && !xml.isEndElement());
        return xml.isStartElement() ? xml.getLocalName().toLowerCase(Locale.ROOT) : "";
    }

    /** Takes an element's children one at a time, and must read each to its end. */
    interface ChildReader {
        void read(String child) throws XMLStreamException;
    }

    void forEachChild(ChildReader reader) throws XMLStreamException {
        for (String child = nextChild(); !child.isEmpty(); child = nextChild()) {
            reader.read(child);
        }
    }

    /** The current element's own text, passing over its children. */
    String readText() throws XMLStreamException {
        return readText(child -> readText());
    }

    /** The current element's own text. Its children go to the reader. */
    String readText(ChildReader children) throws XMLStreamException {
        StringBuilder own = new StringBuilder();
        int level = depth;
        for (advance(); depth >= level; advance()) {
            if (xml.isCharacters()) {
                budget.take((long) XmlParser.BYTES_PER_CHARACTER * xml.getTextLength());
                own.append(xml.getText());
            } else if (xml.isStartElement()) {
                children.read(xml.getLocalName().toLowerCase(Locale.ROOT));
            }
        }
        budget.release((long) XmlParser.BYTES_PER_CHARACTER * own.length());
        return own.toString();
    }

    private void advance() throws XMLStreamException {
        if (xml.next() == XMLStreamConstants.ENTITY_REFERENCE) {
            throw error("the entity " + InputException.quote(xml.getLocalName()) + " is not expanded");
        }
        if (xml.isStartElement() || xml.isEndElement()) {
            depth += xml.isStartElement() ? 1 : -1;
            limits.checkNesting(depth, line());
            text.startItem(line());
        }
        countSymbols();
    }

    /**
     * Counts the names and namespaces against the budget, since the XML parser keeps each different one until the end.
     */
    private void countSymbols() {
        if (xml.getEventType() == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            countSymbol(null, xml.getPITarget());
        } else if (xml.isStartElement()) {
            countSymbol(xml.getPrefix(), xml.getLocalName());
            for (int i = 0; i < xml.getAttributeCount(); i++) {
                countSymbol(xml.getAttributePrefix(i), xml.getAttributeLocalName(i));
            }
            for (int i = 0; i < xml.getNamespaceCount(); i++) {
                countSymbol("xmlns", xml.getNamespacePrefix(i));
                countSymbol(null, xml.getNamespaceURI(i));
            }
        }
    }

    private void countSymbol(@Nullable String prefix, @Nullable String name) {
        String symbol = prefix == null || prefix.isEmpty() ? name : prefix + ":" + name;
        if (symbol != null && symbols.add(symbol)) {
            budget.take(XmlParser.bytesOfName(symbol));
        }
    }

    long line() {
        return linesSkipped + xml.getLocation().getLineNumber();
    }

    InputException error(String cause) {
        return InputException.atLine(line(), cause);
    }
}
