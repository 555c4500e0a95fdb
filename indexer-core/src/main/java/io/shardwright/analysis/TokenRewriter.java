package io.shardwright.analysis;

/**
 * A sink that replaces each token by any number of tokens, and passes those to another sink. One
 * input position may become several output positions. Gaps between positions are kept.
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

  /** Emits a token, {@code ahead} positions after the current input position. */
  final void write(int ahead, byte[] term, int offset, int length, int start, int end) {
    // Of two terms that share a position, the second cannot go back before the pieces of the first.
    int target = Math.max(position + ahead, lastWritten);
    sink.token(term, offset, length, target - lastWritten, start, end);
    lastWritten = target;
  }

  /** Makes the current input position take up at least this many output positions. */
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
