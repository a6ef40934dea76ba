package org.oamp.io.table.workbook;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Archive;

/** One pass over the elements of an XML file in a workbook. Namespaces are ignored, since the strict format has others. */
final class WorkbookPart implements Closeable {
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final XMLStreamReader xml;

    WorkbookPart(Archive archive, String name) throws IOException {
        in = new BufferedInputStream(archive.open(name), 1 << 16);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // An entity could pull in another file.
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            // The parser's own decoder prints its complaints.
            in.mark(3);
            int first = in.read();
            in.reset();
            in.skipNBytes(first == 0xEF ? 3 : 0);
            xml = factory.createXMLStreamReader(
                    new InputStreamReader(in, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        } catch (XMLStreamException e) {
            in.close();
            throw damaged(e);
        }
    }

    static InvalidInputException damaged(Exception cause) {
        return new InvalidInputException("the workbook is damaged; open it in a spreadsheet, and save it again", cause);
    }

    /** Moves to the next element, at any depth, unless the one with this name or the file ends first. */
    boolean nextWithin(String parent) {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    return true;
                }
                if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
                    return false;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Moves to the next element with this name, if there is one. */
    boolean find(String name) {
        while (nextWithin("")) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Empty if the element lacks it. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    String text() {
        try {
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** The runs of text in this element, without the guides to pronunciation that Japanese names carry. */
    String richText() {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        while (nextWithin(element)) {
            if (is("t")) {
                text.append(text());
            } else if (is("rPh")) {
                while (nextWithin("rPh")) {
                    // Nothing in it belongs to the text.
                }
            }
        }
        return ESCAPED.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
