package io.shardwright.deployer.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Predicate;

/** Makes one chosen file-system call go wrong. */
final class FaultInjector implements CallInterceptor {
  enum Kind {
    /** The call fails and does nothing. */
    BEFORE(name -> true),
    /** The call works, and then throws. */
    AFTER(CallInterceptor::hasEffect),
    /** The call works, and the process crashes: it and all later calls throw. */
    CRASH(CallInterceptor::hasEffect),
    /** From this call on, nothing that needs room works. */
    FULL_DISK(CallInterceptor.NEEDING_SPACE::contains);

    private final Predicate<String> counts;

    Kind(Predicate<String> counts) {
      this.counts = counts;
    }
  }

  private final Kind kind;
  private final int target;
  private int seen;
  private String failedCall;

  FaultInjector(Kind kind, int target) {
    this.kind = kind;
    this.target = target;
  }

  /** Returns false once the target lies beyond the last call. */
  synchronized boolean hasFired() {
    return failedCall != null;
  }

  @Override
  public synchronized Object intercept(String name, Call call) throws IOException {
    if (failedCall == null && kind.counts.test(name) && seen++ == target) {
      failedCall = name;
      if (kind == Kind.AFTER || kind == Kind.CRASH) {
        if (call.proceed() instanceof OutputStream opened && name.equals("create")) {
          opened.close();
        }
      }
      throw failure();
    }
    if (failedCall != null
        && (kind == Kind.CRASH || (kind == Kind.FULL_DISK && kind.counts.test(name)))) {
      throw failure();
    }
    return call.proceed();
  }

  @Override
  public synchronized String toString() {
    return kind + " at call " + target + " (" + failedCall + ")";
  }

  private IOException failure() {
    return new IOException(kind == Kind.FULL_DISK ? "No space left on device" : "Injected failure");
  }
}
