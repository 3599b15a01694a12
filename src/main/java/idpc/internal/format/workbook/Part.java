package idpc.internal.format.workbook;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.TextInput;
import idpc.internal.format.input.XmlParser;
import idpc.internal.message.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.MissingResourceException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Steps through the tags of one XML part of a workbook. The parser fetches and expands nothing. */
final class Part {

    /** How a workbook spells a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader xml;
    private final TextInput input;
    private final Limits limits;
    private final Set<String> namesSeen = new HashSet<>();
    private int depth;
    private boolean hadFormula;

    Part(InputStream bytes, Limits limits) throws IOException {
        this.limits = limits;
        input = new FileText(bytes, limits.budget()).text();
        XMLInputFactory factory = XmlParser.factory();
        // Strict and transitional workbooks differ in their namespaces, and in nothing else that is read here.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);

        try {
            xml = factory.createXMLStreamReader(input);
        } catch (XMLStreamException e) {
            throw Workbook.damaged();
        }
    }

    /** Moves to the next element of this name. False at the end of the part. */
    boolean find(String name) {
        return findWithin(name, 0);
    }

    /** Moves to the next element of this name inside the one at this {@link #depth}. False at that one's end. */
    boolean findWithin(String name, int outerDepth) {
        while (step() && depth >= outerDepth) {
            if (opens(name)) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    /** An attribute of the current element, or the empty string if it has none. */
    String attribute(String name) {
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            if (withoutPrefix(xml.getAttributeLocalName(index)).equals(name)) {
                return xml.getAttributeValue(index);
            }
        }
        return "";
    }

    /** Reads a cell or a shared string to its end. Its formula and its phonetic hints are no part of its value. */
    String value() {
        StringBuilder value = new StringBuilder();
        int own = depth;
        boolean inValue = false;
        hadFormula = false;
        while (step() && depth >= own) {
            if (opens("rPh")) {
                findWithin("", depth);
            } else if (xml.isStartElement() || xml.isEndElement()) {
                inValue = opens("v") || opens("t");
                hadFormula |= opens("f");
            } else if (inValue && xml.isCharacters()) {
                limits.budget().take((long) XmlParser.BYTES_PER_CHARACTER * xml.getTextLength());
                value.append(xml.getText());
                TextInput.checkLength(value.length());
            }
        }
        limits.budget().release((long) XmlParser.BYTES_PER_CHARACTER * value.length());
        return value.indexOf("_x") < 0
                ? value.toString()
                : ESCAPE.matcher(value)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Whether the cell that {@link #value} read last has a formula. */
    boolean hadFormula() {
        return hadFormula;
    }

    private boolean opens(String name) {
        return xml.isStartElement() && withoutPrefix(xml.getLocalName()).equals(name);
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private boolean step() {
        try {
            if (!xml.hasNext()) {
                return false;
            }
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> open();
                case XMLStreamConstants.END_ELEMENT -> depth--;
                case XMLStreamConstants.PROCESSING_INSTRUCTION -> countName(xml.getPITarget());
                case XMLStreamConstants.DTD, XMLStreamConstants.ENTITY_REFERENCE ->
                    throw new InputException("the workbook has a DTD or an entity, which no spreadsheet writes");
                default -> {}
            }
            return true;
        } catch (XMLStreamException | MissingResourceException e) {
            throw Workbook.damaged();
        }
    }

    private void open() {
        limits.checkNesting(++depth, 0);
        input.startItem(0);
        countName(xml.getLocalName());
        for (int index = 0; index < xml.getAttributeCount(); index++) {
            String prefix = xml.getAttributePrefix(index);
            String name = xml.getAttributeLocalName(index);
            countName(prefix == null || prefix.isEmpty() ? name : prefix + ":" + name);
        }
    }

    private void countName(String name) {
        if (namesSeen.add(name)) {
            limits.budget().take(XmlParser.bytesOfName(name));
        }
    }
}
