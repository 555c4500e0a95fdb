package io.shardwright.internal.codec.termvectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.TermPositions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Decodes one field's term vectors. Any order of documents works, and increasing is fastest. */
public final class TermVectorsReader {
  private static final int DOCS_PER_OFFSET = TermVectorsWriter.DOCS_PER_OFFSET;

  private final ByteReader in;
  private final ByteReader offsets;
  private final long termCount;
  private int nextDoc;

  /** Takes a document's tokens, in the order of their ordinals and then their positions. */
  public interface Visitor {
    void token(int ordinal, int position) throws IOException;
  }

  public TermVectorsReader(Slice data, Slice index, long termCount) {
    in = data.reader();
    offsets = index.reader();
    this.termCount = termCount;
  }

  public void read(int doc, Visitor visitor) throws IOException {
    if (doc != nextDoc || doc % DOCS_PER_OFFSET == 0) {
      seek(doc);
    }
    long end = in.readCount() + in.position();
    for (long ordinal = 0; in.position() < end; ) {
      ordinal += Integer.toUnsignedLong(in.readVInt());
      int freq = in.readCount();
      if (ordinal >= termCount || freq == 0) {
        throw in.damaged("a term vector names a term that its document does not have");
      }
      for (int position = 0; freq > 0; freq--) {
        position += in.readVInt();
        visitor.token((int) ordinal, position);
      }
    }
    if (in.position() != end) {
      throw in.damaged("a term vector is longer than it says");
    }
    nextDoc = doc + 1;
  }

  /** Returns a document's vector, with the terms looked up in the field's dictionary. */
  public List<TermPositions> terms(int doc, TermCursor dictionary) throws IOException {
    Map<Integer, List<Integer>> positions = new LinkedHashMap<>();
    read(
        doc,
        (ordinal, position) ->
            positions.computeIfAbsent(ordinal, absent -> new ArrayList<>()).add(position));
    List<TermPositions> terms = new ArrayList<>();
    for (Map.Entry<Integer, List<Integer>> term : positions.entrySet()) {
      dictionary.seekOrdinal(term.getKey());
      terms.add(new TermPositions(new String(dictionary.term(), UTF_8), term.getValue()));
    }
    return Collections.unmodifiableList(terms);
  }

  private void seek(int doc) throws IOException {
    offsets.seek((long) (doc / DOCS_PER_OFFSET) * Long.BYTES);
    in.seek(offsets.readLong());
    for (int skipped = doc % DOCS_PER_OFFSET; skipped > 0; skipped--) {
      in.seek(in.readCount() + in.position());
    }
  }
}
