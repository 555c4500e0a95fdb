package io.shardwright.internal.export.solr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An XML element. Whatever an attribute holds stays text. */
final class ConfigElement {
  private final String tag;
  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<ConfigElement> children = new ArrayList<>();

  /** Creates an element with the attribute {@code name}, which nearly all of Solr's have. */
  ConfigElement(String tag, String name) {
    this(tag);
    attributes.put("name", name);
  }

  ConfigElement(String tag) {
    this.tag = tag;
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  ConfigElement with(String attribute, Object value) {
    attributes.put(attribute, value.toString());
    return this;
  }

  ConfigElement containing(List<ConfigElement> more) {
    children.addAll(more);
    return this;
  }

  void appendTo(StringBuilder xml, String indent) {
    xml.append(indent).append('<').append(tag);
    attributes.forEach(
        (name, value) ->
            xml.append(' ').append(name).append("=\"").append(escape(value)).append('"'));
    if (children.isEmpty()) {
      xml.append("/>\n");
      return;
    }
    xml.append(">\n");
    children.forEach(child -> child.appendTo(xml, indent + "  "));
    xml.append(indent).append("</").append(tag).append(">\n");
  }
}
