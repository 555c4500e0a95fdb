package io.shardwright.internal.export.lucene;

import io.shardwright.internal.export.lucene.MergeSources.SourceField;
import io.shardwright.schema.Field;
import java.io.IOException;
import java.util.function.IntToLongFunction;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;

/** The sources' norms, whose bytes are Lucene's already. It holds one field's at a time. */
final class MergedNorms extends NormsProducer {
  private final MergeSources sources;
  private int loadedField = -1;
  private IntToLongFunction loaded = doc -> 0;

  MergedNorms(MergeSources sources) {
    this.sources = sources;
  }

  @Override
  public NumericDocValues getNorms(FieldInfo info) throws IOException {
    if (info.number != loadedField) {
      byte[] norms = load(sources.field(info.name));
      loaded = doc -> norms[doc];
      loadedField = info.number;
    }
    return new NonZeroValues(sources.maxDoc(), loaded);
  }

  @Override
  public void checkIntegrity() {}

  @Override
  public void close() {}

  private byte[] load(Field field) throws IOException {
    byte[] joined = new byte[sources.maxDoc()];
    for (SourceField part : sources.parts(field)) {
      part.docMap().copyLive(part.field().readNorms(), joined);
    }
    return joined;
  }
}
