package io.shardwright.analysis;

import io.shardwright.internal.analysis.chain.ChainStep;
import io.shardwright.internal.analysis.unicode.CodePoints;
import io.shardwright.internal.analysis.unicode.WordMatcher;
import java.util.List;

/**
 * Gives each code point of a word a position, and puts there the grams that start with it. A phrase
 * of grams therefore matches just where the text holds their string. A word below the shortest
 * length stays whole. A query needs only the longest grams that its word holds.
 *
 * @param edge whether to make only the grams that start the word, which then keeps one position
 */
record NgramAnalyzer(Analyzer source, int minGram, int maxGram, boolean edge, boolean query)
    implements Analyzer {
  /** Reads the step {@code ngram} or {@code edge-ngram}, whose sizes count code points. */
  static NgramAnalyzer of(Analyzer source, ChainStep step) {
    List<String> sizes = step.arguments();
    if (sizes.size() == 2 && sizes.stream().allMatch(size -> size.matches("[1-9][0-9]{0,2}"))) {
      int minGram = Integer.parseInt(sizes.get(0));
      int maxGram = Integer.parseInt(sizes.get(1));
      if (minGram <= maxGram && maxGram <= WordMatcher.MAX_CHARS) {
        return new NgramAnalyzer(source, minGram, maxGram, step.name().equals("edge-ngram"), false);
      }
    }
    throw new IllegalArgumentException(
        "'%s' takes a shortest and a longest length from 1 to %d, as in %s(2, 4)"
            .formatted(step.name(), WordMatcher.MAX_CHARS, step.name()));
  }

  @Override
  public void analyze(byte[] text, int from, int to, TokenSink sink) {
    source.analyze(
        text,
        from,
        to,
        new TokenRewriter(sink) {
          @Override
          void rewrite(byte[] term, int offset, int length, int start, int end) {
            int limit = offset + length;
            int count = CodePoints.count(term, offset, limit);
            int shortest = Math.min(count, query ? maxGram : minGram);
            int lastStart = edge ? 0 : count - shortest;
            int first = offset;
            for (int ahead = 0; ahead <= lastStart; ahead++) {
              for (int size = shortest; size <= Math.min(maxGram, count - ahead); size++) {
                write(
                    ahead,
                    term,
                    first,
                    CodePoints.skip(term, first, limit, size) - first,
                    start,
                    end);
              }
              first = CodePoints.skip(term, first, limit, 1);
            }
            widen(edge ? 1 : count);
          }
        });
  }

  @Override
  public Analyzer forQueries() {
    return new NgramAnalyzer(source.forQueries(), minGram, maxGram, edge, true);
  }

  @Override
  public String normalize(String fragment) {
    return source.normalize(fragment);
  }
}
