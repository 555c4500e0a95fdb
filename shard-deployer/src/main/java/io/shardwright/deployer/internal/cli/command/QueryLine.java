package io.shardwright.deployer.internal.cli.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A query from a file, in which each line is a query or a JSON object with a "query" member. */
record QueryLine(int number, String query) {
  private static final JsonFactory JSON = new JsonFactory();

  /** A range may start with a brace and a quote too, but has no colon after its first bound. */
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(\\{\\s*(\"[^\"]*\"\\s*:|}|$)|\\[\\s*(\\{|$))");

  /**
   * Returns the queries of a text. Blank lines hold none. If any line is JSON, all must be, or a
   * title or a damaged line would be searched for.
   */
  static List<QueryLine> parseAll(String source, String text) {
    List<String> lines = text.lines().toList();
    boolean json = lines.stream().anyMatch(line -> JSON_START.matcher(line).lookingAt());
    List<QueryLine> queries = new ArrayList<>();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      if (!line.isBlank()) {
        String query = json ? member(source + ", line " + number, line) : trimmed(line);
        queries.add(new QueryLine(number, query));
      }
    }
    return queries;
  }

  /** Drops the spaces at the end, unless a backslash makes one a part of the query. */
  private static String trimmed(String line) {
    return line.stripTrailing().endsWith("\\") ? line : line.stripTrailing();
  }

  private static String member(String place, String line) {
    String advice = " Write one object on each line, as in {\"query\": \"white whale\"}.";
    String query = null;
    try (JsonParser json = JSON.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new UsageException(place + ": this is not a JSON object." + advice);
      }
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.VALUE_STRING && name.equals("query")) {
          query = json.getText();
        }
        json.skipChildren();
      }
      if (json.nextToken() != null) {
        throw new UsageException(place + ": this is more than one JSON object." + advice);
      }
    } catch (IOException e) {
      throw new UsageException(place + ": this is not valid JSON." + advice, e);
    }
    if (query == null) {
      throw new UsageException(place + ": there is no \"query\" member with text." + advice);
    }
    return query;
  }
}
