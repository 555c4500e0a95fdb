package io.shardwright.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Assigns ids to shards exactly as Solr's {@code compositeId} router does, so that a Solr cluster
 * looks for a document where a build put it. Immutable.
 *
 * <p>The ids {@code tenant!id} and {@code app!tenant!id} keep a tenant's documents together, and
 * {@code tenant/2!id} spreads them over a quarter of the shards.
 */
public final class Routing {
  /** The most shards that an index can have. */
  public static final int MAX_SHARDS = 1 << 16;

  private static final String COMPOSITE_ID = "compositeId";
  private static final long HASHES = 1L << 32;

  private final int shardCount;
  private final long width;

  /** Up to 4,095 shards, ranges start at multiples of 2^16, so that no tenant is split. */
  private final long rounding;

  private Routing(int shardCount) {
    this.shardCount = shardCount;
    width = (HASHES - 1) / shardCount + 1;
    rounding = width > 1 << 20 ? 0xFFFF : 0;
  }

  /** Returns the routing over a number of shards, from 1 to {@link #MAX_SHARDS}. */
  public static Routing compositeId(int shardCount) {
    if (shardCount < 1 || shardCount > MAX_SHARDS) {
      throw new IllegalArgumentException(
          "An index has from 1 to " + MAX_SHARDS + " shards, not " + shardCount);
    }
    return new Routing(shardCount);
  }

  /**
   * Returns the routing that has a {@linkplain #name name}, over a number of shards.
   *
   * @throws IllegalArgumentException if this release has no such routing
   */
  public static Routing named(String name, int shardCount) {
    if (!name.equals(COMPOSITE_ID)) {
      throw new IllegalArgumentException("the only routing is " + COMPOSITE_ID + ".");
    }
    return compositeId(shardCount);
  }

  /** Returns the name that a manifest has for this routing. */
  public String name() {
    return COMPOSITE_ID;
  }

  /** Returns the number of shards. */
  public int shardCount() {
    return shardCount;
  }

  /** Returns the hashes that a shard holds. */
  public HashRange range(int shard) {
    Objects.checkIndex(shard, shardCount);
    long end = shard == shardCount - 1 ? HASHES : start(shard + 1);
    return new HashRange(
        (int) (start(shard) + Integer.MIN_VALUE), (int) (end - 1 + Integer.MIN_VALUE));
  }

  /** Returns the number of the shard that holds an id. */
  public int shardOf(String id) {
    byte[] bytes = id.getBytes(UTF_8);
    return shardOf(bytes, 0, bytes.length);
  }

  /** Returns the number of the shard that holds an id given as UTF-8. It allocates nothing. */
  public int shardOf(byte[] id, int offset, int length) {
    return shardCount == 1 ? 0 : shardOfHash(CompositeId.hash(id, offset, offset + length));
  }

  int shardOfHash(int hash) {
    return (int) ((((long) hash - Integer.MIN_VALUE) | rounding) / width);
  }

  private long start(int shard) {
    return (shard * width) & ~rounding;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Routing routing && shardCount == routing.shardCount;
  }

  @Override
  public int hashCode() {
    return shardCount;
  }

  @Override
  public String toString() {
    return name() + "(" + shardCount + ")";
  }
}
