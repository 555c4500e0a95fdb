package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.internal.build.output.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says what a deploy has done, or would do. A kind is that of content; null for an index. */
final class DeployText {
  private DeployText() {}

  static String done(Store store, Deployer.DeployResult result, @Nullable String kind) {
    VersionRecord version = result.version();
    return result.changed()
        ? "Deployed version %s of %s: %s."
            .formatted(
                version.number(),
                store.root(),
                size(kind, version.documents(), version.shards(), version.bytes()))
        : alreadyCurrent(store, version.number()) + " Nothing changed.";
  }

  static String planned(
      Store store, Build build, Deployer.DeployPlan plan, @Nullable String kind, boolean moves) {
    if (plan.action() == Deployer.Transfer.NONE) {
      return alreadyCurrent(store, plan.version()) + " Nothing would change.";
    }
    Manifest manifest = build.manifest();
    boolean renames = plan.action() == Deployer.Transfer.RENAME;
    return "Would %s %s (%s) to version %s of %s, %s.%s"
        .formatted(
            renames ? "rename" : "upload",
            build.folder(),
            size(kind, manifest.documents(), manifest.shards().size(), manifest.bytes()),
            plan.version(),
            store.root(),
            replacing(plan.replaced()),
            moves && !renames ? " The build's own files would then be deleted." : "");
  }

  /** Describes the deploy of a build that has yet to run. */
  static String preview(
      Store store, Optional<VersionRecord> current, boolean moves, List<String> refusals) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Would %s the build to %s, %s."
            .formatted(moves ? "move" : "deploy", store.root(), replacing(current)));
    current.ifPresent(
        version ->
            lines.add(
                "  Nothing would be pruned: version %s stays for a rollback."
                    .formatted(version.number())));
    refusals.forEach(clause -> lines.add("  Would refuse a build that " + clause + "."));
    return String.join(System.lineSeparator(), lines);
  }

  private static String replacing(Optional<VersionRecord> current) {
    return current
        .map(
            version ->
                "replacing version %s (%s)"
                    .formatted(
                        version.number(),
                        size(null, version.documents(), version.shards(), version.bytes())))
        .orElse("which has no version yet");
  }

  private static String alreadyCurrent(Store store, long version) {
    return "Version %s of %s is already current, and has this content."
        .formatted(version, store.root());
  }

  private static String size(@Nullable String kind, long documents, int shards, long bytes) {
    return (kind == null ? Units.count(documents, "document") : kind + " content")
        + " in "
        + Units.count(shards, "shard")
        + ", "
        + Units.bytes(bytes);
  }
}
