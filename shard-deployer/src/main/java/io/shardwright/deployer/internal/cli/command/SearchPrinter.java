package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.TextTable;
import io.shardwright.deployer.internal.search.SearchResult;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.highlight.Snippet;
import io.shardwright.search.count.ValueCount;
import io.shardwright.search.scoring.Explanation;
import java.io.PrintStream;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints the answer to a search for people. Nothing in a document can act on the terminal. */
final class SearchPrinter {
  private static final int MAX_VALUE_LENGTH = 160;

  /** White space, control characters, and those that reorder the text around them. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\s\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

  private final PrintStream out;
  private final String idField;

  SearchPrinter(PrintStream out, String idField) {
    this.out = out;
    this.idField = idField;
  }

  /** Returns a text as one harmless line. */
  static String safe(String text) {
    return UNSAFE.matcher(text).replaceAll(" ");
  }

  void print(SearchResult result) {
    out.println(
        Units.count(result.total())
            + (result.total() == 1 ? " match for " : " matches for ")
            + safe(result.query()).strip());
    int rank = 0;
    for (SearchResult.FetchedHit hit : result.hits()) {
      out.printf(Locale.ROOT, "%n%2d. %s  (score %.4f)%n", ++rank, safe(hit.id()), hit.score());
      printFields(hit);
      if (hit.explanation() != null) {
        print(hit.explanation(), "    ");
      }
    }
    result.values().forEach(this::printCounts);
    if (!result.ranges().isEmpty()) {
      TextTable table = new TextTable("><", "MATCHES", "RANGE");
      result.ranges().forEach((range, count) -> table.add(Units.count(count), safe(range)));
      out.println();
      table.print(out);
    }
  }

  private void printFields(SearchResult.FetchedHit hit) {
    Map<String, String> lines = new LinkedHashMap<>();
    for (String name : hit.fields().fieldNames()) {
      if (!name.equals(idField)) {
        lines.put(name, preview(hit.fields().values(name)));
      }
    }
    if (hit.highlights() != null) {
      hit.highlights().forEach((name, snippets) -> lines.put(name, marked(snippets)));
    }
    lines.forEach((name, text) -> out.println("    " + safe(name) + ": " + text));
  }

  private static String marked(List<Snippet> snippets) {
    return snippets.stream()
        .map(snippet -> snippet.render("**", "**", SearchPrinter::safe))
        .collect(Collectors.joining(" "))
        .replace("… …", "…");
  }

  private static String preview(List<Object> values) {
    String text =
        safe(values.stream().map(SearchPrinter::toText).collect(Collectors.joining(", "))).strip();
    return text.codePointCount(0, text.length()) <= MAX_VALUE_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_VALUE_LENGTH)) + "…";
  }

  private static String toText(Object value) {
    return value instanceof byte[] bytes
        ? Base64.getEncoder().encodeToString(bytes)
        : value.toString();
  }

  private void print(Explanation explanation, String indent) {
    out.println(indent + explanation.value() + " = " + safe(explanation.description()));
    explanation.details().forEach(detail -> print(detail, indent + "  "));
  }

  private void printCounts(String field, List<ValueCount> counts) {
    TextTable table = new TextTable("><", "MATCHES", safe(field));
    counts.forEach(each -> table.add(Units.count(each.count()), preview(List.of(each.value()))));
    out.println();
    table.print(out);
  }
}
