package io.shardwright.analysis;

/**
 * Filters the terms of an analyzer that is no {@link WordAnalyzer}.
 *
 * @param normalizes whether the filter also suits fragments of words
 */
record FilteredAnalyzer(Analyzer source, TermFilter filter, boolean normalizes)
    implements Analyzer {
  @Override
  public void analyze(byte[] text, int from, int to, TokenSink sink) {
    TermBuffer buffer = new TermBuffer();
    source.analyze(
        text,
        from,
        to,
        new TokenRewriter(sink) {
          @Override
          void rewrite(byte[] term, int offset, int length, int start, int end) {
            buffer.set(term, offset, length);
            if (filter.apply(buffer)) {
              write(0, buffer.bytes(), 0, buffer.length(), start, end);
            }
          }
        });
  }

  @Override
  public Analyzer forQueries() {
    return new FilteredAnalyzer(source.forQueries(), filter, normalizes);
  }

  @Override
  public String normalize(String fragment) {
    String normal = source.normalize(fragment);
    return normalizes ? TermBuffer.filter(normal, filter) : normal;
  }
}
