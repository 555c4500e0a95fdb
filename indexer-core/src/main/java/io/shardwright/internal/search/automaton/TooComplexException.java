package io.shardwright.internal.search.automaton;

/** An expression's automaton would pass a limit. The message completes "it ...". */
public final class TooComplexException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooComplexException(String message) {
    super(message);
  }
}
