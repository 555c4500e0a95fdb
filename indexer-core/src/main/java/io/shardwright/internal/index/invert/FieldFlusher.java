package io.shardwright.internal.index.invert;

import io.shardwright.internal.codec.column.ColumnWriter;
import io.shardwright.internal.codec.format.FieldSource;
import io.shardwright.internal.codec.format.FieldWriter;
import io.shardwright.internal.codec.format.SegmentWriter;
import io.shardwright.internal.codec.termvectors.TermVectorsWriter;
import io.shardwright.internal.document.FieldLayout.ColumnKind;
import io.shardwright.schema.SortKeys;
import io.shardwright.segment.Norms;
import java.io.IOException;

/** Inverts one field's codes, a shard at a time, by counting sort. */
final class FieldFlusher {
  private final FieldBuffer field;
  private final int[] codes;
  private final int[] docInShard;
  private final TermList terms;
  private final int[] ranks;

  /** The field's documents, as indexes into its own list, grouped by shard. */
  private final int[] entries;

  private final int[] shardEnds;

  /** By rank: a count, then the next free place among the occurrences, then an ordinal. */
  private final int[] cells;

  /** The ranks that occur in the shard. With many shards, visiting all would dominate. */
  private final long[] present;

  private long tokens;

  /** Prepares a field, given each buffered document's shard and its number there. */
  FieldFlusher(FieldBuffer field, int shards, int[] shardOfDoc, int[] docInShard) {
    this.field = field;
    this.docInShard = docInShard;
    codes = field.codes.array();
    SortedTerms sortedTerms = new SortedTerms(field.table.words(), field.pendingFilter());
    terms = sortedTerms.terms();
    ranks = sortedTerms.ranks();
    cells = new int[terms.size()];
    present = new long[(terms.size() >>> 6) + 1];
    entries = new int[field.docs.size()];
    shardEnds = new int[shards + 1];
    for (int entry = 0; entry < entries.length; entry++) {
      shardEnds[shardOfDoc[field.docs.get(entry)] + 1]++;
    }
    for (int shard = 0; shard < shards; shard++) {
      shardEnds[shard + 1] += shardEnds[shard];
    }
    for (int entry = 0; entry < entries.length; entry++) {
      entries[shardEnds[shardOfDoc[field.docs.get(entry)]]++] = entry;
    }
  }

  /** Returns the number of terms of text that were written. */
  long tokens() {
    return tokens;
  }

  /** Writes a shard's part of the field. Each shard is written once. */
  void write(int shard, SegmentWriter segment, Occurrences occurrences) throws IOException {
    int first = shard == 0 ? 0 : shardEnds[shard - 1];
    int last = shardEnds[shard];
    if (first == last) {
      return;
    }
    boolean hasNorms = field.layout.hasNorms();
    byte[] norms = new byte[hasNorms ? segment.maxDoc() : 0];
    for (int i = first; i < last; i++) {
      int length = count(startOf(entries[i]), endOf(entries[i]));
      if (hasNorms) {
        norms[docOf(entries[i])] = (byte) Norms.encode(length);
      }
    }
    int[] used = presentRanks();
    int total = 0;
    for (int rank : used) {
      int count = cells[rank];
      cells[rank] = total;
      total += count;
    }
    tokens += field.layout.isAnalyzed() ? total : 0;
    long[] sorted = occurrences.reserve(total);
    for (int i = first; i < last; i++) {
      scatter(startOf(entries[i]), endOf(entries[i]), docOf(entries[i]), sorted);
    }
    segment.writeField(
        field.name, field.layout, new ShardContent(first, last, used, norms, occurrences));
    for (int rank : used) {
      cells[rank] = 0;
    }
  }

  /** Counts a document's terms, turns its words into ranks, and returns its length. */
  private int count(int from, int to) {
    int length = 0;
    for (int i = from; i < to; i++) {
      int code = codes[i];
      if (code < 0) {
        // As in Lucene, a synonym does not lengthen its document.
        length -= code == FieldBuffer.SAME_POSITION ? 1 : 0;
        continue;
      }
      int rank = ranks[code];
      if (rank == SortedTerms.REMOVED) {
        codes[i] = FieldBuffer.SKIP_POSITION;
        continue;
      }
      codes[i] = rank;
      cells[rank]++;
      present[rank >>> 6] |= 1L << rank;
      length++;
    }
    return length;
  }

  /** Returns the ranks that were counted, in order, and forgets them. */
  private int[] presentRanks() {
    int count = 0;
    for (long word : present) {
      count += Long.bitCount(word);
    }
    int[] used = new int[count];
    for (int word = 0, next = 0; next < count; word++) {
      for (long bits = present[word]; bits != 0; bits &= bits - 1) {
        used[next++] = word << 6 | Long.numberOfTrailingZeros(bits);
      }
      present[word] = 0;
    }
    return used;
  }

  private void scatter(int from, int to, int doc, long[] sorted) {
    long occurrence = Occurrences.first(doc);
    for (int i = from; i < to; i++) {
      int code = codes[i];
      if (code < 0) {
        occurrence += FieldBuffer.shiftOf(code);
      } else {
        sorted[cells[code]++] = occurrence++;
      }
    }
  }

  /** The entries from {@code first} up to {@code last}, once their occurrences are sorted. */
  private final class ShardContent implements FieldSource {
    private final int first;
    private final int last;
    private final int[] used;
    private final byte[] norms;
    private final Occurrences occurrences;

    ShardContent(int first, int last, int[] used, byte[] norms, Occurrences occurrences) {
      this.first = first;
      this.last = last;
      this.used = used;
      this.norms = norms;
      this.occurrences = occurrences;
    }

    @Override
    public byte[] norms() {
      return norms;
    }

    @Override
    public void writeTerms(FieldWriter writer) throws IOException {
      boolean hasPositions = field.layout.hasPositions();
      int start = 0;
      for (int ordinal = 0; ordinal < used.length; ordinal++) {
        int rank = used[ordinal];
        int end = cells[rank];
        if (hasPositions) {
          occurrences.writeWithPositions(start, end, writer.postings());
        } else {
          occurrences.writeDocs(start, end, writer.postings());
        }
        writer.endTerm(terms.bytes(), terms.start(rank), terms.length(rank));
        cells[rank] = ordinal;
        start = end;
      }
    }

    @Override
    public void writeColumn(ColumnWriter column) throws IOException {
      boolean numeric = field.layout.column() == ColumnKind.NUMBERS;
      for (int i = first; i < last; i++) {
        for (int at = startOf(entries[i]); at < endOf(entries[i]); at++) {
          int rank = codes[at];
          column.add(
              docOf(entries[i]),
              numeric ? SortKeys.ofTerm(terms.bytes(), terms.start(rank)) : cells[rank]);
        }
      }
    }

    @Override
    public void writeTermVectors(TermVectorsWriter vectors) throws IOException {
      for (int i = first; i < last; i++) {
        int position = 0;
        for (int at = startOf(entries[i]); at < endOf(entries[i]); at++) {
          if (codes[at] < 0) {
            position += FieldBuffer.shiftOf(codes[at]);
          } else {
            vectors.add(docOf(entries[i]), cells[codes[at]], position++);
          }
        }
      }
    }
  }

  private int docOf(int entry) {
    return docInShard[field.docs.get(entry)];
  }

  private int startOf(int entry) {
    return field.starts.get(entry);
  }

  private int endOf(int entry) {
    return entry + 1 < entries.length ? field.starts.get(entry + 1) : field.codes.size();
  }
}
