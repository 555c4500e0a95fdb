package io.shardwright.internal.search.automaton;

/** Bounds the time and memory that building one automaton takes. */
final class WorkLimit {
  private static final long MAX_STEPS = 10_000_000;
  private static final long STEPS_PER_REPORT = 100_000;

  private final Runnable onProgress;
  private long steps;
  private long nextReport = STEPS_PER_REPORT;

  WorkLimit(Runnable onProgress) {
    this.onProgress = onProgress;
  }

  void spend(int count) {
    steps += count;
    if (steps > MAX_STEPS) {
      throw new TooComplexException("needs an automaton that takes too long to build");
    }
    for (; steps >= nextReport; nextReport += STEPS_PER_REPORT) {
      onProgress.run();
    }
  }
}
