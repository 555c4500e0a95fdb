package io.shardwright.mapreduce.internal.input.format.trec;

import io.shardwright.mapreduce.internal.input.format.markup.ElementFramer;
import io.shardwright.mapreduce.internal.input.format.markup.HtmlText;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/**
 * Reads TREC's documents or topics. They are SGML, where a bare ampersand or a tag that is never
 * closed is no error. Each element of a record becomes a field of its name, without inner tags.
 */
final class TrecReader implements FormatReader {
  /** What follows a tag's name must have a value, so that {@code a<b and c>d} stays text. */
  private static final Pattern TAG =
      Pattern.compile("<(/?)([A-Za-z_][\\w.:-]*+)(?:\\s[^<>=]*+=[^<>]*+|\\s*+/?)>|<!--[^<>]*+>");

  private static final String CDATA_START = "<![CDATA[";
  private static final String CDATA_END = "]]>";
  private static final Pattern FIRST_RECORD = Pattern.compile("(?i)<(doc|top)[\\s>]");
  private static final String LOOSE_TEXT = "text";

  private final ElementFramer framer;
  private final InputOptions options;

  TrecReader(FileContent content, SplitRange range) throws IOException {
    Matcher first = FIRST_RECORD.matcher(content.headText());
    String element = first.find() ? first.group(1).toLowerCase(Locale.ROOT) : "doc";
    framer = new ElementFramer(content, range, new ElementFramer.Syntax(element, "", "", true));
    options = content.options();
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    String element = framer.next(record);
    if (element == null) {
      return false;
    }
    int start = element.indexOf('>') + 1;
    String inner = element.substring(start, Math.max(start, element.lastIndexOf('<')));
    readFields(escapeCdata(inner).replace("\r\n", "\n").replace('\r', '\n'), record);
    return true;
  }

  @Override
  public long countRecords(byte[] text) {
    return framer.countRecords(text);
  }

  /** Turns CDATA sections into ordinary text, in which nothing passes for a tag or an entity. */
  private static String escapeCdata(String markup) {
    StringBuilder plain = new StringBuilder();
    int at = 0;
    for (int start = markup.indexOf(CDATA_START);
        start >= 0;
        start = markup.indexOf(CDATA_START, at)) {
      int end = markup.indexOf(CDATA_END, start);
      if (end < 0) {
        break;
      }
      String text = markup.substring(start + CDATA_START.length(), end);
      plain.append(markup, at, start).append(text.replace("&", "&amp;").replace("<", "&lt;"));
      at = end + CDATA_END.length();
    }
    return at == 0 ? markup : plain.append(markup, at, markup.length()).toString();
  }

  private void readFields(String text, InputRecord record) {
    Set<String> neverClosed = new HashSet<>();
    Matcher tag = TAG.matcher(text);
    int at = 0;
    while (tag.find(at)) {
      record.addText(LOOSE_TEXT, clean(text.substring(at, tag.start())));
      at = tag.end();
      if (tag.group(2) == null || !tag.group(1).isEmpty()) {
        continue;
      }
      String name = tag.group(2).toLowerCase(Locale.ROOT);
      int end = neverClosed.contains(name) ? -1 : findEndTag(tag, name);
      int next;
      if (end >= 0) {
        next = tag.end();
      } else { // As in topics: it runs up to the next tag.
        neverClosed.add(name);
        end = tag.find(at) ? tag.start() : text.length();
        next = end;
      }
      addField(name, clean(text.substring(at, end)), record);
      at = next;
      if (name.equals("dochdr")) { // In web collections, the page follows its HTTP header.
        HtmlText.addTo(record, text.substring(at), "", options);
        return;
      }
    }
    record.addText(LOOSE_TEXT, clean(text.substring(at)));
  }

  private static int findEndTag(Matcher tag, String name) {
    while (tag.find()) {
      if ("/".equals(tag.group(1)) && name.equalsIgnoreCase(tag.group(2))) {
        return tag.start();
      }
    }
    return -1;
  }

  private static void addField(String name, String value, InputRecord record) {
    boolean isKey = name.equals("docno") || name.equals("num");
    if (isKey && record.document().find("id") == null) {
      record.add("id").setString(value.replaceFirst("^Number:\\s*", ""));
    } else {
      record.add(name.equals("id") ? "other_id" : name).setString(value);
    }
  }

  private static String clean(String markup) {
    String text = markup.indexOf('<') < 0 ? markup : TAG.matcher(markup).replaceAll(" ");
    return (text.indexOf('&') < 0 ? text : Parser.unescapeEntities(text, true)).strip();
  }
}
