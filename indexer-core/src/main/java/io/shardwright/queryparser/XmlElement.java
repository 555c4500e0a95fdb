package io.shardwright.queryparser;

import io.shardwright.internal.util.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An element of an XML query. It notes which attributes were asked for, so that a misspelt one can
 * be refused.
 */
final class XmlElement {
  private final String name;
  private final Map<String, String> attributes;
  private final int offset;
  private final int contentOffset;
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final Set<String> asked = new TreeSet<>();
  private boolean textAsked;
  private boolean childrenAsked;

  XmlElement(String name, Map<String, String> attributes, int offset, int contentOffset) {
    this.name = name;
    this.attributes = attributes;
    this.offset = offset;
    this.contentOffset = contentOffset;
  }

  void add(XmlElement child) {
    children.add(child);
  }

  void add(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  String name() {
    return name;
  }

  int offset() {
    return offset;
  }

  int contentOffset() {
    return contentOffset;
  }

  /** Returns the text, of which there must be some. */
  String text() {
    textAsked = true;
    if (text.toString().isBlank()) {
      throw error("needs text");
    }
    return text.toString();
  }

  /** Returns the child elements, of which there must be at least some. */
  List<XmlElement> children(int least) {
    childrenAsked = true;
    if (children.size() < least) {
      throw error("needs " + least + " or more elements inside it");
    }
    return children;
  }

  XmlElement onlyChild() {
    if (children(0).size() != 1) {
      throw error("needs exactly one element inside it");
    }
    return children.get(0);
  }

  @Nullable String attribute(String key) {
    asked.add(key);
    return attributes.get(key);
  }

  /** Returns an attribute that is 0 or more. */
  int count(String key, int fallback) {
    return Integer.parseInt(checked(key, "\\d{1,9}", "a whole number", String.valueOf(fallback)));
  }

  /** Returns an attribute that is 0 or more. */
  float factor(String key, float fallback) {
    String pattern = "(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})[fF]?";
    return Float.parseFloat(checked(key, pattern, "a number", String.valueOf(fallback)));
  }

  boolean flag(String key, boolean fallback) {
    return Boolean.parseBoolean(
        checked(key, "(?i)true|false", "true or false", String.valueOf(fallback)));
  }

  private String checked(String key, String pattern, String expected, String fallback) {
    String value = attribute(key);
    if (value != null && !value.strip().matches(pattern)) {
      throw error("needs " + expected + " for " + key + ", not '" + value + "'");
    }
    return value == null ? fallback : value.strip();
  }

  /** Fails if the element holds anything that nobody asked for. */
  void requireAllRead() {
    for (String key : attributes.keySet()) {
      if (!asked.contains(key)) {
        throw error("has no attribute '" + key + "'. " + Suggestions.sentence(key, asked));
      }
    }
    if (!textAsked && !text.toString().isBlank()) {
      throw error("cannot hold text");
    }
    if (!childrenAsked && !children.isEmpty()) {
      throw error("cannot hold other elements");
    }
  }

  QueryParseException error(String predicate) {
    return new QueryParseException("<" + name + "> " + predicate, offset);
  }
}
