package io.shardwright.internal.util.threads;

import java.util.concurrent.ThreadFactory;

/** Threads that do not keep the process alive. */
public final class Daemons {
  private Daemons() {}

  /** Returns a factory whose threads see the caller's class path, {@code -libjars} included. */
  public static ThreadFactory named(String name) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return work -> {
      Thread thread = new Thread(work, "shardwright-" + name.replace(' ', '-'));
      thread.setDaemon(true);
      thread.setContextClassLoader(loader);
      return thread;
    };
  }
}
