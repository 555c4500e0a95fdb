package io.shardwright.internal.codec.terms;

import io.shardwright.internal.codec.postings.PostingsReader;
import io.shardwright.internal.codec.postings.TermInfo;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.segment.Postings;
import io.shardwright.segment.TermCursor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/** Decodes a dictionary. Walking it from the start needs no index. */
public final class DictionaryCursor implements TermCursor {
  private static final int BLOCK_SIZE = DictionaryWriter.BLOCK_SIZE;

  private final TermDictionary dictionary;
  private final long size;
  private final boolean hasPositions;
  private final ByteReader in;
  private final ByteBuilder term = new ByteBuilder();
  private final TermInfo info = new TermInfo();
  private long ordinal = -1;

  DictionaryCursor(TermDictionary dictionary) {
    this.dictionary = dictionary;
    size = dictionary.size();
    hasPositions = dictionary.hasPositions();
    in = dictionary.terms.reader();
  }

  @Override
  public boolean next() throws IOException {
    if (ordinal + 1 >= size) {
      ordinal = size;
      return false;
    }
    if (++ordinal % BLOCK_SIZE == 0) {
      info.docsStart = in.readVLong();
      info.positionsStart = hasPositions ? in.readVLong() : 0;
    } else {
      info.docsStart += info.docsLength;
      info.positionsStart += info.positionsLength;
    }
    int shared = in.readVInt();
    if (Integer.compareUnsigned(shared, term.length()) > 0) {
      throw in.damaged("a term shares more than the term before it has");
    }
    term.setLength(shared);
    in.copyTo(term, in.readVInt());
    int code = in.readVInt();
    info.docFreq = code >>> 1;
    info.totalTermFreq = info.docFreq + ((code & 1) == 0 ? 0 : in.readVLong());
    if (info.docFreq == 1) {
      info.singletonDoc = in.readVInt();
      info.docsLength = 0;
    } else {
      info.docsLength = in.readVLong();
    }
    info.positionsLength = hasPositions ? in.readVLong() : 0;
    return true;
  }

  @Override
  public boolean seekCeiling(byte[] target) throws IOException {
    if (size == 0) {
      return false;
    }
    int block = dictionary.index.get().find(target);
    if (!isInBlock(block) || compareTo(target) > 0) {
      enter(block);
    }
    while (compareTo(target) < 0) {
      if (!next()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void seekOrdinal(long target) throws IOException {
    int block = (int) (Objects.checkIndex(target, size) / BLOCK_SIZE);
    if (!isInBlock(block) || ordinal > target) {
      enter(block);
    }
    while (ordinal < target) {
      next();
    }
  }

  @Override
  public long ordinal() {
    return ordinal;
  }

  @Override
  public byte[] termBytes() {
    return term.array();
  }

  @Override
  public int termLength() {
    return term.length();
  }

  @Override
  public int docFreq() {
    return info.docFreq;
  }

  @Override
  public long totalTermFreq() {
    return info.totalTermFreq;
  }

  @Override
  public Postings postings() throws IOException {
    return new PostingsReader(info, dictionary.docs, dictionary.positions);
  }

  /** Returns where the term's postings are. It is valid until the cursor moves. */
  public TermInfo info() {
    return info;
  }

  private boolean isInBlock(int block) {
    return ordinal >= 0 && ordinal < size && ordinal / BLOCK_SIZE == block;
  }

  private void enter(int block) throws IOException {
    in.seek(dictionary.index.get().blockStart(block));
    ordinal = (long) block * BLOCK_SIZE - 1;
    next();
  }

  private int compareTo(byte[] target) {
    return Arrays.compareUnsigned(term.array(), 0, term.length(), target, 0, target.length);
  }
}
