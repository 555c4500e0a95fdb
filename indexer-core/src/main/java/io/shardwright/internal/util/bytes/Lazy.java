package io.shardwright.internal.util.bytes;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A part of a file that is decoded on first use and then shared between threads. */
public final class Lazy<T> {
  /** Decodes the value. */
  public interface Loader<T> {
    T load() throws IOException;
  }

  private final Loader<T> loader;
  private volatile @Nullable T value;

  public Lazy(Loader<T> loader) {
    this.loader = loader;
  }

  public T get() throws IOException {
    T loaded = value;
    return loaded != null ? loaded : load();
  }

  private synchronized T load() throws IOException {
    T loaded = value;
    if (loaded == null) {
      loaded = loader.load();
      value = loaded;
    }
    return loaded;
  }
}
