package io.shardwright.internal.search.eval;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.util.text.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads topics. No XML parser can: classic files close only {@code <top>}, and escape nothing. */
final class TopicParser {
  private static final Pattern MARKUP =
      Pattern.compile(
          "<!--.*?(?:-->|\\z)|<!\\[CDATA\\[(?<data>.*?)(?:]]>|\\z)"
              + "|<(?<closing>/?)(?<name>[A-Za-z][\\w-]*+)(?<attributes>\\s[^<>]*+)?/?>",
          Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("(?i)\\b(?:number|id)\\s*=\\s*[\"']?([^\"'\\s]+)");
  private static final Pattern LABEL =
      Pattern.compile("(?i)^(?:number|topic|description|narrative) ?: ?");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:(amp|lt|gt|quot|apos)|#([0-9]{1,7})|#[xX](\\p{XDigit}{1,6}));");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "topic",
          "top",
          "query",
          "title",
          "description",
          "desc",
          "question",
          "desc",
          "narrative",
          "narr");
  private static final Set<String> PARTS = Set.of("num", "title", "desc", "narr");

  private final String source;
  private final String text;
  private final Map<String, Topic> topics = new LinkedHashMap<>();

  /** The topic under way: its start, its closed parts, and the pieces of its open part. */
  private int start = -1;

  private final Map<String, String> parts = new HashMap<>();
  private String openPart = "";
  private final List<String> pieces = new ArrayList<>();

  TopicParser(String source, String text) {
    this.source = source;
    this.text = text;
  }

  List<Topic> parse() throws IOException {
    Matcher markup = MARKUP.matcher(text);
    int done = 0;
    while (markup.find()) {
      append(ENTITY.matcher(text.substring(done, markup.start())).replaceAll(TopicParser::entity));
      done = markup.end();
      if (markup.group("data") != null) {
        append(markup.group("data"));
      } else if (markup.group("name") != null) {
        tag(markup);
      }
    }
    if (start >= 0) {
      throw error(start, "this topic has no </top>. Is the file cut short?");
    }
    if (topics.isEmpty()) {
      throw new IOException(
          source + " holds no topics. Each is written <top> <num> 1 <title> some words </top>.");
    }
    return List.copyOf(topics.values());
  }

  private void tag(Matcher tag) throws IOException {
    String written = tag.group("name").toLowerCase(Locale.ROOT);
    String name = SYNONYMS.getOrDefault(written, written);
    boolean closing = !tag.group("closing").isEmpty();
    if (name.equals("top") && !closing) {
      openTopic(tag);
    } else if (!name.equals("top") && !PARTS.contains(name)) {
      pieces.add("");
    } else if (start < 0) {
      if (name.equals("top") || name.equals("num")) {
        throw error(
            tag.start(),
            "<"
                + tag.group("closing")
                + written
                + "> stands outside a topic. Add the missing <top>.");
      }
    } else {
      closePart(closing && name.equals(openPart));
      if (name.equals("top")) {
        closeTopic();
      } else if (!closing) {
        if (parts.containsKey(name)) {
          throw error(
              tag.start(),
              "the topic has a second <" + written + ">. Remove one, or start a new <top>.");
        }
        openPart = name;
      }
    }
  }

  private void append(String content) {
    pieces.add(pieces.isEmpty() ? content : pieces.remove(pieces.size() - 1) + content);
  }

  /** A part with its own end tag may hold other tags. Without, it ends at the first of them. */
  private void closePart(boolean byItsEndTag) {
    if (!openPart.isEmpty()) {
      String content = byItsEndTag ? String.join(" ", pieces) : pieces.get(0);
      String plain = content.replaceAll("(?U)\\s+", " ").strip();
      parts.put(openPart, LABEL.matcher(plain).replaceFirst(""));
    }
    openPart = "";
    pieces.clear();
  }

  private void openTopic(Matcher tag) throws IOException {
    if (start >= 0) {
      throw error(start, "this topic has no </top>. Add it before the next topic.");
    }
    start = tag.start();
    Matcher number = NUMBER.matcher(Objects.requireNonNullElse(tag.group("attributes"), ""));
    if (number.find()) {
      parts.put("attribute", number.group(1));
    }
  }

  private void closeTopic() throws IOException {
    String id = parts.getOrDefault("num", part("attribute"));
    if (id.isEmpty() || id.contains(" ")) {
      throw error(start, "this topic needs a <num> of one word, such as <num> 301.");
    }
    if (topics.put(id, new Topic(id, part("title"), part("desc"), part("narr"))) != null) {
      throw error(start, "there is a topic " + id + " already. Give each its own <num>.");
    }
    parts.clear();
    start = -1;
  }

  private String part(String name) {
    return parts.getOrDefault(name, "");
  }

  private static String entity(MatchResult entity) {
    if (entity.group(1) != null) {
      return requireNonNull(ENTITIES.get(entity.group(1)));
    }
    int codePoint =
        entity.group(2) != null
            ? Integer.parseInt(entity.group(2))
            : Integer.parseInt(entity.group(3), 16);
    return Matcher.quoteReplacement(
        Character.isValidCodePoint(codePoint) ? Character.toString(codePoint) : entity.group());
  }

  private IOException error(int offset, String problem) {
    return new IOException(
        source + ", line " + TextFiles.lineAtEnd(text.substring(0, offset)) + ": " + problem);
  }
}
