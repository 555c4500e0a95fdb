package io.shardwright.internal.export.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.codec.postings.DocMap;
import io.shardwright.internal.codec.stored.StoredFieldsReader;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.export.lucene.MergeSources.Source;
import io.shardwright.internal.index.invert.ValueTerms;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.SortKeys;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.util.BytesRef;

/**
 * Copies stored documents. Solr needs each value to be of its field's type, and ours need not be.
 */
final class StoredFieldsCopier {
  private final FieldInfos infos;
  private final StoredFieldsWriter format;
  private long rounded;

  private StoredFieldsCopier(FieldInfos infos, StoredFieldsWriter format) {
    this.infos = infos;
    this.format = format;
  }

  /** Copies all documents, and returns how many values lost digits on the way. */
  static long copy(MergeSources sources, FieldInfos infos, StoredFieldsWriter format)
      throws IOException {
    StoredFieldsCopier copier = new StoredFieldsCopier(infos, format);
    for (Source source : sources.all()) {
      StoredFieldsReader stored = source.segment().stored();
      for (int doc = 0; doc < source.segment().maxDoc(); doc++) {
        if (source.docMap().map(doc) != DocMap.DELETED) {
          DocumentBuffer document = stored.read(doc);
          format.startDocument();
          for (int i = 0; i < document.size(); i++) {
            copier.write(sources.field(document.get(i).field()).type(), document.get(i));
          }
          format.finishDocument();
        }
        sources.step();
      }
    }
    format.finish(sources.maxDoc());
    return copier.rounded;
  }

  private void write(FieldType type, Value value) throws IOException {
    FieldInfo info = infos.fieldInfo(value.field());
    switch (type) {
      case TEXT, KEYWORD -> format.writeField(info, text(value));
      case LONG -> format.writeField(info, value.number());
      case DOUBLE -> format.writeField(info, nearestDouble(value));
      case DATE -> {
        rounded += value.nanos() == 0 ? 0 : 1;
        format.writeField(info, value.number());
      }
      case BOOLEAN -> format.writeField(info, LuceneFieldInfos.booleanTerm(value.number() != 0));
      case BINARY ->
          format.writeField(
              info,
              value.kind().hasBytes()
                  ? new BytesRef(value.bytes(), value.offset(), value.length())
                  : new BytesRef(ValueTerms.text(value)));
    }
  }

  private double nearestDouble(Value value) {
    double nearest = SortKeys.toDouble(ValueTerms.key(FieldType.DOUBLE, value));
    boolean exact =
        switch (value.kind()) {
          case LONG -> nearest < 0x1p63 && (long) nearest == value.number();
          case DECIMAL ->
              Double.isFinite(nearest)
                  && BigDecimal.valueOf(nearest).compareTo((BigDecimal) value.toObject()) == 0;
          default -> true;
        };
    rounded += exact ? 0 : 1;
    return nearest;
  }

  private static String text(Value value) {
    return switch (value.kind()) {
      case STRING -> (String) value.toObject();
      case BYTES -> Base64.getEncoder().encodeToString((byte[]) value.toObject());
      default -> new String(ValueTerms.text(value), UTF_8);
    };
  }
}
