package io.shardwright.mapreduce.internal.input.format.solr;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.shardwright.mapreduce.internal.input.format.markup.ElementFramer;
import io.shardwright.mapreduce.internal.input.format.markup.ElementParser;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads Solr's {@code <add><doc><field name="…">}. A child document's fields get dotted names. Each
 * id in a {@code <delete>} is a record with {@code _delete_}.
 */
final class SolrXmlReader implements FormatReader {
  private static final String UNNAMED_CHILDREN = "_childDocuments_";

  private final ElementFramer framer;
  private final InputOptions options;
  private final ElementParser parser = new ElementParser();

  SolrXmlReader(FileContent content, SplitRange range) throws IOException {
    framer =
        new ElementFramer(content, range, new ElementFramer.Syntax("doc", "add", "", false, true));
    options = content.options();
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    String element = framer.next(record);
    if (element != null) {
      parser.parse(element, xml -> readRecord(xml, record));
    }
    return element != null;
  }

  @Override
  public long countRecords(byte[] text) {
    return framer.countRecords(text);
  }

  private void readRecord(XMLStreamReader xml, InputRecord record) throws XMLStreamException {
    record.addText(InputRecord.PART_REFERENCE, xml.getAttributeValue(null, "partref"));
    if (xml.getLocalName().equalsIgnoreCase("id")) {
      record.addText(InputRecord.VERSION, xml.getAttributeValue(null, "version"));
      record.add(InputRecord.DELETE).setBoolean(true);
      record.add(InputRecord.DELETED_ID).setString(xml.getElementText());
    } else {
      readDocument(xml, "", 1, record);
    }
  }

  private void readDocument(XMLStreamReader xml, String prefix, int depth, InputRecord record)
      throws XMLStreamException {
    if (depth > options.maxDepth()) {
      throw options.tooDeep();
    }

    while (xml.nextTag() == START_ELEMENT) {
      String name = xml.getAttributeValue(null, "name");
      if (xml.getLocalName().equals("doc")) {
        readDocument(xml, TypedValues.child(prefix, UNNAMED_CHILDREN), depth + 1, record);
      } else if (xml.getLocalName().equals("field") && name != null) {
        readField(xml, TypedValues.child(prefix, name), depth, record);
      } else {
        throw new BadRecordException(
            "<" + xml.getLocalName() + "> stands where <field name=\"...\"> should");
      }
    }
  }

  private void readField(XMLStreamReader xml, String name, int depth, InputRecord record)
      throws XMLStreamException {
    String update = xml.getAttributeValue(null, "update");
    if (update != null) {
      throw new BadRecordException(
          "field '" + name + "' is a partial update; a build needs whole documents");
    }
    boolean hasValue = !"true".equals(xml.getAttributeValue(null, "null"));
    StringBuilder text = new StringBuilder();
    for (int event = xml.next(); event != END_ELEMENT; event = xml.next()) {
      if (event == CHARACTERS || event == CDATA || event == SPACE) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      } else if (event == START_ELEMENT && xml.getLocalName().equals("doc")) {
        readDocument(xml, name, depth + 1, record);
        hasValue = false;
      } else if (event == START_ELEMENT) {
        throw new BadRecordException(
            "field '"
                + name
                + "' holds the tag <"
                + xml.getLocalName()
                + ">; escape it or use CDATA");
      }
    }
    String value = text.toString();
    if (hasValue || !value.isBlank()) {
      record.add(name).setString(value);
    }
  }
}
