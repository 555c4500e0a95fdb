package io.shardwright.analysis;

/**
 * Stands between an analyzer and a sink, and hands on other tokens than it takes. Each position of
 * the input may become several of the output; gaps are kept.
 */
abstract class TokenRewriter implements TokenSink {
  private final TokenSink sink;
  private int position = -1;
  private int width = 1;
  private int lastWritten = -1;

  TokenRewriter(TokenSink sink) {
    this.sink = sink;
  }

  /** Takes a token, and calls {@link #write} for each that it makes of it. */
  abstract void rewrite(byte[] term, int offset, int length, int start, int end);

  /** Hands on a token, some positions after the one at which the input stands. */
  final void write(int ahead, byte[] term, int offset, int length, int start, int end) {
    // Of two terms that share a position, the second cannot go back before the pieces of the first.
    int target = Math.max(position + ahead, lastWritten);
    sink.token(term, offset, length, target - lastWritten, start, end);
    lastWritten = target;
  }

  /** Lets the position at which the input stands take up at least so many of the output. */
  final void widen(int positions) {
    width = Math.max(width, positions);
  }

  @Override
  public final void token(byte[] term, int offset, int length, int increment, int start, int end) {
    if (increment > 0) {
      position += width - 1 + increment;
      width = 1;
    }
    rewrite(term, offset, length, start, end);
  }

  @Override
  public final void end(int skippedPositions) {
    sink.end(position + width - 1 - lastWritten + skippedPositions);
  }
}
