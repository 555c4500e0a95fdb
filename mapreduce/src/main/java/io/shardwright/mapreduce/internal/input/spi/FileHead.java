package io.shardwright.mapreduce.internal.input.spi;

import io.shardwright.mapreduce.internal.input.io.Compression;
import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file's name and first text, from which its format is detected. */
public final class FileHead {
  private static final int MAX_TAGS = 4;
  private static final Pattern TAG =
      Pattern.compile(
          "(?s)\\s*+(?:<!--.*?-->|<\\?[^>]*+>|<!DOCTYPE\\s++(\\w*+)(?:[^>\\[]*+\\[.*?\\])?[^>]*+>|<([A-Za-z][\\w:.-]*+)[^<>]*+>)",
          Pattern.CASE_INSENSITIVE);

  private final FileContent content;
  private final String name;
  private final String text;
  private final boolean binary;
  private final List<String> tags;

  public FileHead(FileContent content) {
    this.content = content;
    name = Compression.withoutSuffix(content.name());
    text = content.headText();
    binary = isBinary(text);
    tags = binary ? List.of() : leadingTags(text);
  }

  public FileContent content() {
    return content;
  }

  public InputOptions options() {
    return content.options();
  }

  public String text() {
    return text;
  }

  /** Returns whether the name ends in a dot and a suffix, apart from that of a compression. */
  public boolean hasSuffix(String suffix) {
    return name.endsWith("." + suffix);
  }

  /** Returns the names, in lower case, of the first few tags that come before any text. */
  public List<String> tags() {
    return tags;
  }

  /** Returns whether the first tag has one of some names. */
  public boolean startsWithTag(String... names) {
    return !tags.isEmpty() && List.of(names).contains(tags.get(0));
  }

  public boolean isBinary() {
    return binary;
  }

  /** Text in any code page has few control characters, and random bytes about one in ten. */
  private static boolean isBinary(String text) {
    int length = Math.min(text.length(), 4 << 10);
    long controls =
        text.chars()
            .limit(length)
            .filter(next -> next < ' ' && "\t\n\f\r\u001B\u001E".indexOf(next) < 0)
            .count();
    return text.startsWith("%PDF-") || (controls > 2 && controls > length / 25);
  }

  private static List<String> leadingTags(String text) {
    List<String> tags = new ArrayList<>();
    Matcher tag = TAG.matcher(text);
    for (; tags.size() < MAX_TAGS && tag.lookingAt(); tag.region(tag.end(), text.length())) {
      if ("html".equalsIgnoreCase(tag.group(1))) {
        return List.of("html"); // The doctype says so.
      } else if (tag.group(2) != null) {
        tags.add(tag.group(2).toLowerCase(Locale.ROOT));
      }
    }
    return tags;
  }
}
