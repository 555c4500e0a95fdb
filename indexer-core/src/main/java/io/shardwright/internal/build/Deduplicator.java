package io.shardwright.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.terms.TermQueue;
import io.shardwright.internal.util.bytes.ByteBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Resolves duplicate ids. It merges the segments' sorted id dictionaries, which brings equal ids
 * together. So it needs one bit per document, and no table of ids.
 */
final class Deduplicator {
  private final List<Segment> segments;
  private final DuplicateRule rule;
  private final List<BitSet> losers = new ArrayList<>();
  private final Map<Integer, RecordMetadata.Reader> metadataReaders = new HashMap<>();

  private int winnerSource;
  private int winnerDoc;

  private Deduplicator(List<Segment> segments, DuplicateRule rule) {
    this.segments = segments;
    this.rule = rule;
    segments.forEach(segment -> losers.add(new BitSet()));
  }

  /** Returns the segments, which are in input order, with superseded documents deleted. */
  static List<SegmentView> deduplicate(
      List<Segment> segments, String idField, DuplicateRule rule, Runnable progress)
      throws IOException {

    Deduplicator deduplicator = new Deduplicator(segments, rule);
    TermQueue queue = IdTerms.queue(segments, idField, progress);
    for (long count = 0; queue.nextTerm(); count++) {
      deduplicator.resolveId(queue);
      if (count % 4096 == 0) {
        progress.run();
      }
    }
    return IntStream.range(0, segments.size())
        .mapToObj(i -> new SegmentView(segments.get(i), deduplicator.losers.get(i)))
        .toList();
  }

  private void resolveId(TermQueue queue) throws IOException {
    winnerSource = -1;
    do {
      IdTerms.forEachDoc(queue.cursor(), doc -> offer(queue.term(), queue.source(), doc));
    } while (queue.nextSource());
  }

  private void offer(ByteBuilder id, int source, int doc) throws IOException {
    if (winnerSource >= 0) {
      if (rule instanceof DuplicateRule.Fail) {
        throw new DuplicateIdException(
            new String(id.array(), 0, id.length(), UTF_8),
            Origin.of(metadata(winnerSource, winnerDoc)),
            Origin.of(metadata(source, doc)));
      }
      if (rule instanceof DuplicateRule.Highest
          && Arrays.compareUnsigned(metadata(source, doc), metadata(winnerSource, winnerDoc)) < 0) {
        losers.get(source).set(doc);
        return;
      }
      losers.get(winnerSource).set(winnerDoc);
    }
    winnerSource = source;
    winnerDoc = doc;
  }

  private byte[] metadata(int source, int doc) throws IOException {
    RecordMetadata.Reader reader = metadataReaders.get(source);
    if (reader == null) {
      reader = new RecordMetadata.Reader(segments.get(source));
      metadataReaders.put(source, reader);
    }
    return reader.get(doc);
  }
}
