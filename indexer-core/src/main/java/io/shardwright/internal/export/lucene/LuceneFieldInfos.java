package io.shardwright.internal.export.lucene;

import io.shardwright.internal.document.FieldLayout;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;

/**
 * Lays out each type of field as Solr does, so that Solr can read it and add to it.
 *
 * <pre>
 * text                 terms with positions, norms
 * keyword, binary      terms, sorted doc values
 * boolean              the same, of the terms F and T
 * long, double, date   points, numeric doc values
 * </pre>
 */
final class LuceneFieldInfos {
  private LuceneFieldInfos() {}

  /** Returns the schema's fields, and then a version field if it has none. */
  static FieldInfos of(Schema schema) {
    List<FieldInfo> infos = new ArrayList<>();
    for (Field field : schema.fields()) {
      infos.add(info(field, infos.size(), field.indexed() && hasPoints(field)));
    }
    if (schema.field(LuceneLimits.VERSION_FIELD).isEmpty()) {
      infos.add(info(Field.of(LuceneLimits.VERSION_FIELD, FieldType.LONG), infos.size(), false));
    }
    return new FieldInfos(infos.toArray(new FieldInfo[0]));
  }

  /** Returns how Solr spells a boolean in terms and in stored fields. */
  static String booleanTerm(boolean truth) {
    return truth ? "T" : "F";
  }

  private static boolean hasPoints(Field field) {
    return field.type().isNumeric() && field.type() != FieldType.BOOLEAN;
  }

  private static FieldInfo info(Field field, int number, boolean points) {
    FieldLayout layout = FieldLayout.of(field);
    IndexOptions options = hasPoints(field) ? IndexOptions.NONE : indexOptions(layout);
    return new FieldInfo(
        field.name(),
        number,
        layout.hasTermVectors(),
        /* omitNorms= */ options != IndexOptions.NONE && !layout.hasNorms(),
        /* storePayloads= */ false,
        options,
        docValues(field),
        /* dvGen= */ -1,
        new HashMap<>(),
        /* pointDimensionCount= */ points ? 1 : 0,
        /* pointIndexDimensionCount= */ points ? 1 : 0,
        /* pointNumBytes= */ points ? Long.BYTES : 0,
        /* vectorDimension= */ 0,
        VectorEncoding.FLOAT32,
        VectorSimilarityFunction.EUCLIDEAN,
        /* softDeletesField= */ false,
        /* isParentField= */ false);
  }

  private static IndexOptions indexOptions(FieldLayout layout) {
    return switch (layout.postings()) {
      case NONE -> IndexOptions.NONE;
      case DOCS -> IndexOptions.DOCS;
      case POSITIONS -> IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;
    };
  }

  private static DocValuesType docValues(Field field) {
    if (!FieldLayout.of(field).hasColumn()) {
      return DocValuesType.NONE;
    }
    if (hasPoints(field)) {
      return field.multiValued() ? DocValuesType.SORTED_NUMERIC : DocValuesType.NUMERIC;
    }
    return field.multiValued() ? DocValuesType.SORTED_SET : DocValuesType.SORTED;
  }
}
