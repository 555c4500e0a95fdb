package io.shardwright.mapreduce.internal.input.format.mediawiki;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.shardwright.mapreduce.internal.input.format.markup.ElementFramer;
import io.shardwright.mapreduce.internal.input.format.markup.ElementParser;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import io.shardwright.schema.InvalidDocumentException;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a dump's pages, each with the wiki text of its last revision. */
final class MediaWikiReader implements FormatReader {
  private static final Map<String, String> FIELDS =
      Map.of(
          "id",
          "id",
          "title",
          "title",
          "ns",
          "namespace",
          "revision/timestamp",
          "date",
          "revision/text",
          "body");

  private final ElementFramer framer;
  private final InputOptions options;
  private final ElementParser parser = new ElementParser();

  MediaWikiReader(FileContent content, SplitRange range) throws IOException {
    framer =
        new ElementFramer(
            content, range, new ElementFramer.Syntax("page", "mediawiki", "siteinfo", true));
    options = content.options();
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    String element = framer.next(record);
    if (element == null) {
      return false;
    }
    Map<String, String> page = new HashMap<>();
    parser.parse(element, xml -> readChildren(xml, "", 1, page));
    record.addText("id", page.get("id"));
    record.addText("title", page.get("title"));
    try {
      if (page.containsKey("namespace")) {
        long namespace = Long.parseLong(page.get("namespace").strip());
        record.add("namespace").setLong(namespace);
      }
      if (page.containsKey("date")) {
        Instant date = Instant.parse(page.get("date").strip());
        record.add("date").setDate(date);
      }
    } catch (NumberFormatException | DateTimeParseException | InvalidDocumentException e) {
      throw new BadRecordException(
          "the page's <ns> or <timestamp> is malformed: " + BadRecordException.describe(e));
    }
    record.addText("redirect", page.get("redirect"));
    record.addText("body", page.get("body"));
    return true;
  }

  @Override
  public long countRecords(byte[] text) {
    return framer.countRecords(text);
  }

  private void readChildren(XMLStreamReader xml, String parent, int depth, Map<String, String> page)
      throws XMLStreamException {
    if (depth > options.maxDepth()) {
      throw options.tooDeep();
    }
    for (int event = xml.next(); event != END_ELEMENT; event = xml.next()) {
      if (event != START_ELEMENT) {
        continue;
      }
      String path = parent + xml.getLocalName();
      String field = FIELDS.get(path);
      if (field != null) {
        page.put(field, xml.getElementText());
        continue;
      }
      if (path.equals("redirect")) {
        page.put("redirect", xml.getAttributeValue(null, "title"));
      }
      readChildren(xml, path + "/", depth + 1, page);
    }
  }
}
