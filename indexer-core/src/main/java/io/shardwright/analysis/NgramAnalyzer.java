package io.shardwright.analysis;

import io.shardwright.internal.unicode.CodePoints;

/**
 * Gives each code point of a word a position, and puts there the grams that start with it. A phrase
 * of grams therefore matches just where the text holds their string. A word below the shortest
 * length stays whole. A query needs only the longest grams that its word holds.
 *
 * @param edge whether to make only the grams that start the word, which then keeps one position
 */
record NgramAnalyzer(Analyzer source, GramSizes sizes, boolean edge, boolean query)
    implements Analyzer {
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
            int shortest = Math.min(count, query ? sizes.longest() : sizes.shortest());
            int lastStart = edge ? 0 : count - shortest;
            int first = offset;
            for (int ahead = 0; ahead <= lastStart; ahead++) {
              for (int size = shortest; size <= Math.min(sizes.longest(), count - ahead); size++) {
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
    return new NgramAnalyzer(source.forQueries(), sizes, edge, true);
  }

  @Override
  public String normalize(String fragment) {
    return source.normalize(fragment);
  }
}
