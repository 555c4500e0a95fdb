package io.shardwright.deployer.internal.serve.api;

import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.schema.Schema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A node's view of itself and of its cluster, as {@code /v1/status} and the page show it. The
 * components of its parts, other than {@link Index}, are the names of members in that JSON.
 *
 * @param node the name of the node that reports it, if any
 */
public record Status(
    @Nullable String node,
    boolean ready,
    StoreState store,
    List<Index> indexes,
    List<Member> nodes) {
  /** How far a version, or one copy of a shard, has come. */
  public enum State {
    /** Queries go to it. */
    SERVING,
    /** It could answer, and waits for the rest of its version. */
    READY,
    /** It is being copied, verified or warmed, or waits for that. */
    LOADING,
    /** The last attempt failed, and there will be another. */
    FAILED,
    /** It is in the store only. */
    KEPT
  }

  /**
   * The store.
   *
   * @param read when it last answered
   */
  public record StoreState(String location, @Nullable Instant read, @Nullable String error) {}

  /**
   * One name in the store.
   *
   * @param current the version that the store asks for
   * @param schema of the version that is served
   * @param error why it does not serve the current version, or cannot tell which that is
   */
  public record Index(
      String name,
      @Nullable Long current,
      @Nullable Schema schema,
      @Nullable String error,
      List<Version> versions) {
    public Optional<Version> served() {
      return versions.stream().filter(version -> version.state() == State.SERVING).findFirst();
    }
  }

  /**
   * One version.
   *
   * @param format what its shards hold, once its manifest has been read
   * @param shards none for a version that is only kept, or whose manifest has not been read
   */
  public record Version(
      long number,
      State state,
      @Nullable String format,
      Instant deployed,
      long documents,
      long bytes,
      List<Shard> shards) {
    /** Returns a version of which only the log's entry is known. */
    public static Version of(VersionRecord record, State state) {
      return new Version(
          record.number(),
          state,
          null,
          record.deployed(),
          record.documents(),
          record.bytes(),
          List.of());
    }

    /** Returns a version with the replicas of each of its shards. */
    public static Version of(
        StoredVersion version, State state, Function<String, List<Replica>> replicas) {
      Manifest manifest = version.manifest();
      List<Shard> shards = new ArrayList<>();
      for (ShardInfo shard : manifest.shards()) {
        shards.add(
            new Shard(
                shard.name(), shard.documents(), shard.bytes(), replicas.apply(shard.name())));
      }
      return new Version(
          version.key().number(),
          state,
          manifest.outputFormat(),
          version.deployed(),
          manifest.documents(),
          manifest.bytes(),
          shards);
    }
  }

  /** One shard of a version. */
  public record Shard(String name, long documents, long bytes, List<Replica> replicas) {}

  /** One node's copy of a shard. */
  public record Replica(String node, State state, @Nullable String error) {}

  /**
   * One node.
   *
   * @param address unknown for one that is lost
   * @param state a word, such as {@code ready}, {@code starting} or {@code leaving}
   */
  public record Member(
      String name, @Nullable String address, String state, @Nullable String error) {}
}
