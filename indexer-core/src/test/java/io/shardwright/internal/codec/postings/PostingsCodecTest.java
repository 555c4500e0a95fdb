package io.shardwright.internal.codec.postings;

import static io.shardwright.segment.Postings.END;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.util.bytes.BufferedSink;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.segment.Postings;
import io.shardwright.segment.ScoreFunction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the writer, the two readers and the copier with plain lists. */
class PostingsCodecTest {
  private static final int BLOCK = PostingsWriter.BLOCK_SIZE;
  private static final int MAX_DOC = 1 << 17;
  private static final ScoreFunction SCORE = (freq, norm) -> freq / (norm + 1);

  private record Posting(int doc, int[] positions) {}

  private final Random random = new Random(1);
  private final byte[] norms = new byte[MAX_DOC];

  /** Lists that end before, on and after a block's end, with narrow gaps and wide ones. */
  private final List<List<Posting>> terms = new ArrayList<>();

  PostingsCodecTest() {
    for (int doc = 0; doc < MAX_DOC; doc++) {
      norms[doc] = (byte) (1 + random.nextInt(255));
    }
    for (int size : new int[] {1, 2, 1, 127, 128, 129, 9, 256, 257, 3000, 1, 5}) {
      for (int widestGap : new int[] {1, 3, MAX_DOC / size}) {
        terms.add(randomList(size, widestGap));
      }
    }
    // Its skip table is longer than one read.
    terms.add(randomList(100 * BLOCK, 2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theReaderAdvancesAndReadsSomePositions(boolean hasPositions) throws IOException {
    Field field = write(terms, hasPositions ? norms : null);
    for (int term = 0; term < terms.size(); term++) {
      List<Posting> expected = terms.get(term);
      for (int longestSkip : new int[] {1, 12, 700}) {
        Postings actual = field.reader(term);
        assertThat(actual.docFreq()).isEqualTo(expected.size());
        int at = random.nextInt(longestSkip);
        for (; at < expected.size(); at += 1 + random.nextInt(longestSkip)) {
          Posting posting = expected.get(at);
          int lowest = at == 0 ? 0 : expected.get(at - 1).doc + 1;
          int target = random.nextBoolean() ? lowest : posting.doc;
          assertThat(longestSkip == 1 ? actual.nextDoc() : actual.advance(target))
              .isEqualTo(posting.doc);
          assertThat(actual.freq()).isEqualTo(hasPositions ? posting.positions.length : 1);
          for (int i = 0, count = hasPositions ? someOf(posting) : 0; i < count; i++) {
            assertThat(actual.nextPosition()).isEqualTo(posting.positions[i]);
          }
        }
        assertThat(longestSkip == 1 ? actual.nextDoc() : actual.advance(last(expected) + 1))
            .isEqualTo(END);
        assertThat(actual.nextDoc()).isEqualTo(END);
      }
    }
  }

  @Test
  void theReaderDrainsUpToALimitOrUntilTheArrayIsFull() throws IOException {
    Field field = write(terms, norms);
    for (int term = 0; term < terms.size(); term++) {
      List<Posting> expected = terms.get(term);
      Postings actual = field.reader(term);
      actual.nextDoc();
      for (int at = 0; at < expected.size(); ) {
        int[] docs = new int[1 + random.nextInt(200)];
        int[] freqs = new int[docs.length];
        int wanted = random.nextBoolean() ? docs.length - 1 : random.nextInt(200);
        int belowLimit = Math.min(wanted, expected.size() - at);
        int count = actual.drain(docAt(expected, at + belowLimit), docs, freqs);
        assertThat(count).isEqualTo(Math.min(belowLimit, docs.length));
        for (int i = 0; i < count; i++, at++) {
          assertThat(docs[i]).isEqualTo(expected.get(at).doc);
          assertThat(freqs[i]).isEqualTo(expected.get(at).positions.length);
        }
        assertThat(actual.doc()).isEqualTo(docAt(expected, at));
      }
    }
  }

  @Test
  void aBlocksBoundIsItsBestScoreInWhateverOrderBlocksAreAsked() throws IOException {
    Field field = write(terms, norms);
    for (int term = 0; term < terms.size(); term++) {
      List<Posting> expected = terms.get(term);
      Postings actual = field.reader(term);
      if (expected.size() < BLOCK) {
        int repeats = expected.stream().mapToInt(each -> each.positions.length - 1).sum();
        assertThat(actual.maxScore(0, END, SCORE)).isEqualTo(SCORE.score(1 + repeats, 1));
        assertThat(actual.blockEnd(0)).isEqualTo(END);
        continue;
      }
      for (int round = 0; round < 100; round++) {
        int from = random.nextInt((expected.size() + BLOCK - 1) / BLOCK) * BLOCK;
        int to = Math.min(expected.size(), from + BLOCK * (1 + random.nextInt(20)));
        List<Posting> blocks = expected.subList(from, to);
        List<Posting> first = blocks.subList(0, Math.min(BLOCK, blocks.size()));
        int target = random.nextBoolean() ? first.get(0).doc : last(first);
        assertThat(actual.blockEnd(target))
            .isEqualTo(last(first) == last(expected) ? END : last(first));
        assertThat(actual.maxScore(target, last(blocks), SCORE)).isEqualTo(bestScore(blocks));
      }
      assertThat(actual.maxScore(0, END, SCORE)).isEqualTo(bestScore(expected));
      assertThat(actual.maxScore(last(expected) + 1, END, SCORE)).isZero();
    }
  }

  @Test
  void aLongRangeThatNearsTheTermsHighestScoreIsBoundedByThat() throws IOException {
    ScoreFunction saturating = (freq, norm) -> freq / (freq + 0.1f);
    List<Posting> list = randomList(20 * BLOCK, 1);
    Field field = write(List.of(list), norms);
    float highest = saturating.score(field.infos.get(0).totalTermFreq - list.size() + 1, 1);
    assertThat(field.reader(0).maxScore(0, END, saturating)).isEqualTo(highest);
    assertThat(field.reader(0).maxScore(0, BLOCK - 1, saturating)).isLessThan(highest);
  }

  @Test
  void aFieldWithoutPositionsHasOneBoundAndRefusesPositions() throws IOException {
    Postings postings = write(List.of(randomList(300, 2)), null).reader(0);
    assertThat(postings.maxScore(0, END, SCORE)).isEqualTo(SCORE.score(1, 1));
    postings.nextDoc();
    assertThatThrownBy(postings::nextPosition).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theScannerMayLeaveTermsAndPositionsUnread(boolean hasPositions) throws IOException {
    Field field = write(terms, hasPositions ? norms : null);
    PostingsScanner scanner = new PostingsScanner(field.docs.slice(), field.positionsSlice());
    for (int step : new int[] {1, 2, 5}) {
      for (int term = 0; term < terms.size(); term += step) {
        scanner.start(field.infos.get(term));
        for (Posting posting : terms.get(term)) {
          assertThat(scanner.nextDoc()).isEqualTo(posting.doc);
          assertThat(scanner.freq()).isEqualTo(hasPositions ? posting.positions.length : 1);
          for (int i = 0, count = hasPositions ? someOf(posting) : 0; i < count; i++) {
            assertThat(scanner.nextPosition()).isEqualTo(posting.positions[i]);
          }
        }
        assertThat(scanner.nextDoc()).isEqualTo(END);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.5, 1})
  void aMergeWritesTheBytesThatAFlushOfItsLiveDocumentsWould(double deletedShare)
      throws IOException {
    BitSet deleted = new BitSet();
    IntStream.range(0, MAX_DOC)
        .filter(doc -> random.nextDouble() < deletedShare)
        .forEach(deleted::set);
    // The segment is merged with itself, and only the second copy has deletions.
    DocMap[] maps = {new DocMap(0, MAX_DOC, new BitSet()), new DocMap(MAX_DOC, MAX_DOC, deleted)};
    int[] live = IntStream.range(0, MAX_DOC).filter(doc -> !deleted.get(doc)).toArray();
    byte[] mergedNorms = new byte[MAX_DOC + live.length];
    Arrays.stream(maps).forEach(map -> map.copyLive(norms, mergedNorms));
    byte[] expectedNorms = Arrays.copyOf(norms, mergedNorms.length);
    for (int i = 0; i < live.length; i++) {
      expectedNorms[MAX_DOC + i] = norms[live[i]];
    }
    assertThat(mergedNorms).isEqualTo(expectedNorms);
    List<List<Posting>> expected = new ArrayList<>();
    for (List<Posting> term : terms) {
      List<Posting> both = new ArrayList<>(term);
      term.stream()
          .filter(each -> !deleted.get(each.doc))
          .forEach(
              each ->
                  both.add(
                      new Posting(MAX_DOC + Arrays.binarySearch(live, each.doc), each.positions)));
      expected.add(both);
    }

    for (boolean hasPositions : new boolean[] {true, false}) {
      Field source = write(terms, hasPositions ? norms : null);
      Field merged = new Field(hasPositions ? mergedNorms : null);
      List<PostingsCopier> copiers = new ArrayList<>();
      for (DocMap map : maps) {
        copiers.add(new PostingsCopier(source.docs.slice(), source.positionsSlice(), map));
      }
      for (TermInfo term : source.infos) {
        for (PostingsCopier copier : copiers) {
          copier.copy(term, merged.writer);
        }
        merged.endTerm();
      }
      Field flushed = write(expected, hasPositions ? mergedNorms : null);
      assertThat(merged.docs.bytes()).isEqualTo(flushed.docs.bytes());
      assertThat(merged.positions.bytes()).isEqualTo(flushed.positions.bytes());
    }
  }

  @Test
  void theWriterBuffersNeitherManyShortListsNorOneListsPositions() throws IOException {
    Field manyShort =
        write(IntStream.range(0, 2000).mapToObj(i -> randomList(3, 9)).toList(), norms);
    Field oneLong = write(List.of(randomList(50 * BLOCK, 2)), norms);
    for (Sink sink : List.of(manyShort.docs, manyShort.positions, oneLong.positions)) {
      assertThat(sink.bytes().length).isGreaterThan(8 * Sink.THRESHOLD);
      assertThat(sink.largestWrite).isLessThan(3 * Sink.THRESHOLD);
    }
  }

  @Test
  void onlyCompetitiveImpactsAreWritten() {
    byte[] lengths = {5, 2, 9, 2, 7, (byte) 200};
    Impacts impacts = new Impacts();
    ByteBuilder out = new ByteBuilder();
    impacts.write(new int[] {0, 1, 2, 3, 4, 5}, new int[] {3, 1, 4, 3, 2, 6}, 6, lengths, out);
    impacts.write(new int[] {5}, new int[] {1}, 1, lengths, out);
    assertThat(out.toArray()).containsExactly(2, 3, 9, 4, 200, 6, 200, 1);
  }

  private List<Posting> randomList(int size, int widestGap) {
    List<Posting> list = new ArrayList<>();
    for (int doc = -1; list.size() < size; ) {
      doc += 1 + random.nextInt(widestGap);
      list.add(new Posting(doc, random.ints(1 + random.nextInt(4), 0, 1000).sorted().toArray()));
    }
    return list;
  }

  private int someOf(Posting posting) {
    return random.nextInt(posting.positions.length + 1);
  }

  private float bestScore(List<Posting> list) {
    return list.stream()
        .map(each -> SCORE.score(each.positions.length, norms[each.doc] & 0xFF))
        .reduce(0f, Math::max);
  }

  private static int docAt(List<Posting> list, int index) {
    return index < list.size() ? list.get(index).doc : END;
  }

  private static int last(List<Posting> list) {
    return list.get(list.size() - 1).doc;
  }

  private static Field write(List<List<Posting>> terms, byte[] norms) throws IOException {
    Field field = new Field(norms);
    for (List<Posting> term : terms) {
      for (Posting posting : term) {
        field.writer.add(posting.doc, field.hasPositions ? posting.positions.length : 1);
        for (int i = 0; field.hasPositions && i < posting.positions.length; i++) {
          field
              .writer
              .positions()
              .writeVInt(posting.positions[i] - (i == 0 ? 0 : posting.positions[i - 1]));
        }
      }
      field.endTerm();
    }
    return field;
  }

  /** A field's two sections, and what a dictionary would hold. */
  private static final class Field {
    final Sink docs = new Sink();
    final Sink positions = new Sink();
    final List<TermInfo> infos = new ArrayList<>();
    final boolean hasPositions;
    final PostingsWriter writer;

    Field(byte[] norms) {
      hasPositions = norms != null;
      writer = new PostingsWriter(docs, positions, norms);
    }

    void endTerm() throws IOException {
      TermInfo reused = writer.endTerm();
      TermInfo copy = new TermInfo();
      copy.docFreq = reused.docFreq;
      copy.totalTermFreq = reused.totalTermFreq;
      copy.singletonDoc = reused.singletonDoc;
      copy.docsStart = reused.docsStart;
      copy.docsLength = reused.docsLength;
      copy.positionsStart = reused.positionsStart;
      copy.positionsLength = reused.positionsLength;
      infos.add(copy);
    }

    Slice positionsSlice() throws IOException {
      return hasPositions ? positions.slice() : null;
    }

    Postings reader(int term) throws IOException {
      return new PostingsReader(infos.get(term), docs.slice(), positionsSlice());
    }
  }

  private static final class Sink extends BufferedSink {
    static final int THRESHOLD = 1024;

    private final ByteBuilder content = new ByteBuilder();
    int largestWrite;

    Sink() {
      super(THRESHOLD);
    }

    @Override
    protected void consume(byte[] bytes, int offset, int length) {
      content.write(bytes, offset, length);
      largestWrite = Math.max(largestWrite, length);
    }

    byte[] bytes() throws IOException {
      drain();
      return content.toArray();
    }

    Slice slice() throws IOException {
      return Slice.of("a section", bytes());
    }
  }
}
