package io.shardwright.deployer.internal.store;

import java.io.IOException;
import java.util.function.Predicate;

/** Runs a whole other command just before one chosen call, as if the first had stalled there. */
final class Interleaver implements CallInterceptor {
  interface Work {
    void run() throws IOException, InterruptedException;
  }

  private final Predicate<String> counts;
  private final int target;
  private final Work work;
  private int seen;

  Interleaver(Predicate<String> counts, int target, Work work) {
    this.counts = counts;
    this.target = target;
    this.work = work;
  }

  synchronized boolean hasRun() {
    return seen > target;
  }

  @Override
  public synchronized Object intercept(String name, Call call) throws IOException {
    if (counts.test(name) && seen++ == target) {
      try {
        work.run();
      } catch (IOException | InterruptedException e) {
        throw new AssertionError("The rival failed before call " + target + " (" + name + ")", e);
      }
    }
    return call.proceed();
  }
}
