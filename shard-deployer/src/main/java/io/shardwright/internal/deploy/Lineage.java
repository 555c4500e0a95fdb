package io.shardwright.internal.deploy;

import java.io.IOException;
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

  private static final int MOST_KEPT = 100;

  /** Returns the lineage of a build that starts from an index. */
  public static Lineage after(Build base, boolean deployed) {
    // What came before a deployed base can only be current again through a rollback.
    Stream<String> earlier = deployed ? Stream.of() : of(base).digests.stream();
    return new Lineage(
        Stream.concat(Stream.of(base.digest()), earlier).distinct().limit(MOST_KEPT).toList());
  }

  /** The current version is the build's base, or leads to it by builds that were never deployed. */
  public static Gate gate() {
    return new Gate() {
      @Override
      public void checkHistory(Build build, Commit head) throws IOException {
        Lineage lineage = of(build);
        Optional<VersionRecord> base = lineage.nearestAmong(head.versions());
        if (!lineage.digests.isEmpty() && !base.equals(Optional.of(head.current()))) {
          throw Gate.refusal(
              build,
              "its base is %s, but version %s is current, whose changes it would undo. Build it again with the store's index as --base"
                  .formatted(
                      base.map(version -> "version " + version.number())
                          .orElse("no version of this index"),
                      head.current().number()),
              "add --allow-stale-base");
        }
      }

      @Override
      public List<String> refusals(Optional<VersionRecord> current) {
        return current.stream()
            .map(version -> "has a base other than version " + version.number())
            .toList();
      }
    };
  }

  private static Lineage of(Build build) {
    return new Lineage(
        build.report().details().get(MEMBER) instanceof List<?> list
            ? list.stream().map(String::valueOf).toList()
            : List.of());
  }

  /** Of several versions with one manifest, the first counts: the current one, if it is such. */
  private Optional<VersionRecord> nearestAmong(List<VersionRecord> versions) {
    return digests.stream()
        .flatMap(
            digest -> versions.stream().filter(version -> version.manifestDigest().equals(digest)))
        .findFirst();
  }
}
