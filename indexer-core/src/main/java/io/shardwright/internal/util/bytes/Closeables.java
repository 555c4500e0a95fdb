package io.shardwright.internal.util.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;

/** Closes several things, all of them even if some fail. */
public final class Closeables {
  private Closeables() {}

  /** Closes everything, then throws the first failure. */
  public static void closeAll(Collection<? extends Closeable> all) throws IOException {
    IOException failure = null;
    for (Closeable one : all) {
      try {
        one.close();
      } catch (IOException e) {
        if (failure == null) {
          failure = e;
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** Closes everything after a failure, which stays the one that is reported. */
  public static void closeAfter(Throwable failure, Collection<? extends Closeable> all) {
    try {
      closeAll(all);
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
