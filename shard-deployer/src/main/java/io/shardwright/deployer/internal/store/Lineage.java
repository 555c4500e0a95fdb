package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.store.log.VersionRecord;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The indexes that a build was made from, as the digests of their manifests: its base, then that
 * one's base, and so on. A full build has none.
 *
 * <p>It is kept in the report, not in the manifest. A build that changes nothing thus has the
 * manifest of its base, and still cannot replace a version that came after that.
 */
public record Lineage(List<String> digests) {
  /** The member of a build's report. */
  public static final String MEMBER = "lineage";

  private static final int MAX_ANCESTORS = 100;

  /** Returns the lineage of a build that starts from an index. */
  public static Lineage after(Build base, boolean deployed) {
    // What came before a deployed base can only be current again through a rollback.
    Stream<String> earlier = deployed ? Stream.of() : of(base).digests.stream();
    return new Lineage(
        Stream.concat(Stream.of(base.digest()), earlier).distinct().limit(MAX_ANCESTORS).toList());
  }

  /** Returns what a build's report says. */
  public static Lineage of(Build build) {
    return new Lineage(
        build.report().details().get(MEMBER) instanceof List<?> list
            ? list.stream().map(String::valueOf).toList()
            : List.of());
  }

  /**
   * Returns the nearest ancestor among versions. Of several with one manifest, the first counts.
   */
  public Optional<VersionRecord> nearestAmong(List<VersionRecord> versions) {
    return digests.stream()
        .flatMap(
            digest -> versions.stream().filter(version -> version.manifestDigest().equals(digest)))
        .findFirst();
  }
}
