package io.shardwright.queryparser;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.Analyzers;
import io.shardwright.queryparser.QueryNode.Fuzzy;
import io.shardwright.queryparser.QueryNode.Range;
import io.shardwright.queryparser.QueryNode.Regexp;
import io.shardwright.queryparser.QueryNode.Wildcard;
import io.shardwright.schema.Field;
import io.shardwright.search.multiterm.FuzzyQuery;
import io.shardwright.search.multiterm.MultiTermQuery;
import io.shardwright.search.multiterm.PrefixQuery;
import io.shardwright.search.multiterm.RegexpQuery;
import io.shardwright.search.multiterm.TermRangeQuery;
import io.shardwright.search.multiterm.WildcardQuery;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Builds wildcard, fuzzy, regexp and range queries. Their text is normalized, not analysed. */
final class MultiTermQueries {
  private MultiTermQueries() {}

  /** Returns a text as a wildcard pattern that matches only itself. */
  static String literal(String text) {
    return text.replace("\\", "\\\\").replace("*", "\\*").replace("?", "\\?");
  }

  /** Returns a node's query on a text or keyword field, or null if it is no pattern or range. */
  static @Nullable MultiTermQuery query(QueryNode node, Field field) {
    Analyzer analyzer = Analyzers.named(field.analyzer());
    if (node instanceof Wildcard wildcard) {
      return wildcard(field.name(), wildcard.pattern(), analyzer);
    }
    if (node instanceof Fuzzy fuzzy) {
      return new FuzzyQuery(field.name(), analyzer.normalize(fuzzy.text()), fuzzy.maxEdits());
    }
    if (node instanceof Regexp regexp) {
      return regexp(field.name(), regexp, analyzer);
    }
    if (node instanceof Range range) {
      return TermRangeQuery.of(
          field.name(),
          range.low() == null ? null : analyzer.normalize(range.low()),
          range.high() == null ? null : analyzer.normalize(range.high()),
          range.includeLow(),
          range.includeHigh());
    }
    return null;
  }

  private static MultiTermQuery wildcard(String field, String pattern, Analyzer analyzer) {
    StringBuilder normalized = new StringBuilder();
    StringBuilder fragment = new StringBuilder();
    int at = 0;
    while (at < pattern.length()) {
      char next = pattern.charAt(at++);
      if (next != '*' && next != '?') {
        fragment.append(next == '\\' && at < pattern.length() ? pattern.charAt(at++) : next);
        continue;
      }
      String text = analyzer.normalize(fragment.toString());
      if (next == '*' && at == pattern.length() && normalized.isEmpty()) {
        return new PrefixQuery(field, text);
      }
      normalized.append(literal(text)).append(next);
      fragment.setLength(0);
    }
    return new WildcardQuery(field, normalized + literal(analyzer.normalize(fragment.toString())));
  }

  /** The letter after a backslash keeps its case, since it names a class. */
  private static MultiTermQuery regexp(String field, Regexp node, Analyzer analyzer) {
    String text = node.expression();
    StringBuilder normalized = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', from)) {
      normalized.append(analyzer.normalize(text.substring(from, at)));
      from = at + (at + 1 < text.length() && text.charAt(at + 1) < 0x80 ? 2 : 1);
      normalized.append(text, at, from);
    }
    try {
      return new RegexpQuery(field, normalized + analyzer.normalize(text.substring(from)));
    } catch (PatternSyntaxException e) {
      throw new QueryParseException(
          "in the regular expression, " + e.getDescription(),
          node.offset() + 1 + Math.min(e.getIndex(), text.length()));
    }
  }
}
