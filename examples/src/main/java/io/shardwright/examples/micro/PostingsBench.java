package io.shardwright.examples.micro;

import io.shardwright.internal.codec.postings.PostingsWriter;
import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.segment.Postings;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.PostingsEnum;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** One posting list through the codec. The result of a read is the sum of what it decoded. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class PostingsBench {
  /** How far a skip goes, as when a rare term leads an intersection. */
  private static final int STRIDE = 1000;

  @Benchmark
  public long documentsShardwright(PostingList list) throws IOException {
    long sum = 0;
    Postings postings = list.ours();
    for (int doc = postings.nextDoc(); doc != Postings.END; doc = postings.nextDoc()) {
      sum += (long) doc + postings.freq();
    }
    return sum;
  }

  @Benchmark
  public long documentsLucene(PostingList list) throws IOException {
    long sum = 0;
    PostingsEnum postings = list.lucene(PostingsEnum.FREQS);
    for (int doc = postings.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = postings.nextDoc()) {
      sum += (long) doc + postings.freq();
    }
    return sum;
  }

  @Benchmark
  public long positionsShardwright(PostingList list) throws IOException {
    long sum = 0;
    for (Postings postings = list.ours(); postings.nextDoc() != Postings.END; ) {
      for (int left = postings.freq(); left > 0; left--) {
        sum += postings.nextPosition();
      }
    }
    return sum;
  }

  @Benchmark
  public long positionsLucene(PostingList list) throws IOException {
    long sum = 0;
    PostingsEnum postings = list.lucene(PostingsEnum.POSITIONS);
    while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      for (int left = postings.freq(); left > 0; left--) {
        sum += postings.nextPosition();
      }
    }
    return sum;
  }

  @Benchmark
  public long skipShardwright(PostingList list) throws IOException {
    long sum = 0;
    Postings postings = list.ours();
    for (int doc = postings.nextDoc(); doc != Postings.END; doc = postings.advance(doc + STRIDE)) {
      sum += doc;
    }
    return sum;
  }

  @Benchmark
  public long skipLucene(PostingList list) throws IOException {
    long sum = 0;
    PostingsEnum postings = list.lucene(PostingsEnum.NONE);
    for (int doc = postings.nextDoc();
        doc != PostingsEnum.NO_MORE_DOCS;
        doc = postings.advance(doc + STRIDE)) {
      sum += doc;
    }
    return sum;
  }

  /**
   * Returns the bytes written. Lucene has no counterpart, since its encoder runs only inside a
   * flush or a merge; {@link InverterBench} includes both encoders.
   */
  @Benchmark
  public long encodeShardwright(PostingList list) throws IOException {
    Discard docs = new Discard();
    Discard positions = new Discard();
    PostingsWriter writer = new PostingsWriter(docs, positions, list.norms);
    for (int doc : list.docs) {
      writer.add(doc, list.gaps[doc].length);
      for (int gap : list.gaps[doc]) {
        writer.positions().writeVInt(gap);
      }
    }
    writer.endTerm();
    return docs.position() + positions.position();
  }

  private static final class Discard extends BufferedSink {
    Discard() {
      super(1 << 16);
    }

    @Override
    protected void consume(byte[] bytes, int offset, int length) {}
  }
}
