package io.shardwright.internal.http;

/** Hears what a server does, on any of its threads. */
public interface RequestListener {
  /** Hears of an answer. The route is a pattern or {@code other}, never what a client sent. */
  void answered(String route, int status, long nanos);

  /** Hears of a failure that is the node's own fault. */
  void failed(String route, Throwable failure);
}
