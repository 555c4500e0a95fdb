package io.shardwright.search;

import io.shardwright.search.SearchLimitException.Limit;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Enforces one search's limits on clauses, nesting and time. */
final class SearchLimits {
  /** Keeps the recursion over a query well inside a thread's stack. */
  static final int MAX_DEPTH = 512;

  private static final int CHECKS_PER_CLOCK_READING = 32;

  private final int maxClauses;
  private final @Nullable Duration timeLimit;
  private final long start;
  private long clauses;
  private int depth;
  private int checks;

  SearchLimits(int maxClauses, @Nullable Duration timeLimit) {
    this.maxClauses = maxClauses;
    this.timeLimit = timeLimit;
    start = timeLimit == null ? 0 : System.nanoTime();
  }

  long clauses() {
    return clauses;
  }

  void addClauses(int count) {
    clauses += count;
    if (clauses > maxClauses) {
      throw new SearchLimitException(
          Limit.CLAUSES,
          "The query has, or expands to, more than "
              + maxClauses
              + " clauses; simplify it or raise the clause limit");
    }
  }

  void descend() {
    if (++depth > MAX_DEPTH) {
      throw new SearchLimitException(
          Limit.DEPTH, "The query is nested more than " + MAX_DEPTH + " levels deep; flatten it");
    }
  }

  void ascend() {
    depth--;
  }

  /** For loops with short steps: only some calls read the clock. */
  void checkDeadline() {
    if (timeLimit != null && checks++ % CHECKS_PER_CLOCK_READING == 0) {
      checkDeadlineNow();
    }
  }

  void checkDeadlineNow() {
    if (timeLimit != null
        && Duration.ofNanos(System.nanoTime() - start).compareTo(timeLimit) >= 0) {
      throw new SearchLimitException(
          Limit.TIME,
          "The search took longer than its limit of "
              + timeLimit.toMillis()
              + " ms; narrow the query or raise the time limit");
    }
  }
}
