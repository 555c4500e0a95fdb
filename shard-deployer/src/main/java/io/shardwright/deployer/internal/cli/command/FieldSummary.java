package io.shardwright.deployer.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexTerms;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.SortKeys;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.OptionalLong;

/**
 * What an index holds in one field. As in the ranking, counts include deleted documents.
 *
 * @param documents those with at least one term
 * @param tokens all occurrences of terms
 * @param terms the distinct ones, if the dictionaries were read
 * @param topTerms those in most documents
 */
record FieldSummary(
    Field field, long documents, long tokens, OptionalLong terms, List<TopTerm> topTerms) {
  record TopTerm(String term, long documents) {}

  /** Summarizes a field. For any top terms at all, it reads the field's whole dictionary. */
  static FieldSummary of(IndexReader reader, Field field, int top) throws IOException {
    if (!field.indexed()) {
      return new FieldSummary(field, 0, 0, OptionalLong.empty(), List.of());
    }
    IndexTerms terms = reader.terms(field.name());
    boolean scan = top > 0 && !field.name().equals(reader.schema().idField());
    List<TopTerm> topTerms =
        terms.top(scan ? top : 0).stream()
            .map(count -> new TopTerm(text(field.type(), count.term().bytes()), count.docFreq()))
            .toList();
    return new FieldSummary(
        field,
        terms.docCount(),
        terms.sumTotalTermFreq(),
        scan ? OptionalLong.of(terms.countDistinct()) : OptionalLong.empty(),
        topTerms);
  }

  private static String text(FieldType type, byte[] term) {
    if (type.isNumeric()) {
      return SortKeys.toValue(type, SortKeys.ofTerm(term)).toString();
    }
    return type == FieldType.BINARY
        ? Base64.getEncoder().encodeToString(term)
        : new String(term, UTF_8);
  }
}
