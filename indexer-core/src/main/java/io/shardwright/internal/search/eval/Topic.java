package io.shardwright.internal.search.eval;

import java.io.IOException;
import java.util.List;

/** A need for information, in three lengths. A part that the file lacks is empty. */
public record Topic(String id, String title, String description, String narrative) {
  /**
   * Reads the topics of a file in TREC's classic SGML, or in XML with the same tags or with {@code
   * <topic number="1">}.
   *
   * @param source what messages call the file
   * @throws IOException with the line of a mistake
   */
  public static List<Topic> parseAll(String source, String text) throws IOException {
    return new TopicParser(source, text).parse();
  }
}
