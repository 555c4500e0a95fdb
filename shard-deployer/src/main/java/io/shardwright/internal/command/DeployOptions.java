package io.shardwright.internal.command;

import io.shardwright.internal.cli.Context;
import io.shardwright.internal.cli.Progress;
import io.shardwright.internal.cli.Units;
import io.shardwright.internal.cli.UsageException;
import io.shardwright.internal.deploy.Access;
import io.shardwright.internal.deploy.Commit;
import io.shardwright.internal.deploy.CommitJson;
import io.shardwright.internal.deploy.DeployListener;
import io.shardwright.internal.deploy.DeploySettings;
import io.shardwright.internal.deploy.Deployer;
import io.shardwright.internal.deploy.Store;
import io.shardwright.internal.deploy.VersionRecord;
import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.fs.Locations;
import io.shardwright.internal.fs.Permissions;
import io.shardwright.internal.fs.Volume;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options and the work of a deploy, which {@code deploy} and {@code build} share as a mixin.
 */
public final class DeployOptions {
  @Mixin final StoreOptions target = new StoreOptions();

  @Option(
      names = "--move",
      order = 510,
      description = "Take the build from its folder: on one file system, by a rename.")
  boolean move;

  @Option(
      names = "--replication",
      paramLabel = "N",
      order = 511,
      description = "The HDFS replication factor of the shards.")
  @Nullable Short replication;

  @Option(
      names = "--group",
      paramLabel = "GROUP",
      order = 512,
      description = "The group of the published files. Later deploys keep it.")
  @Nullable String group;

  @Option(
      names = "--permissions",
      paramLabel = "MODE",
      order = 513,
      description = "The permissions of the published files, such as 640. Later deploys keep them.")
  @Nullable String permissions;

  @Option(
      names = "--upload-threads",
      paramLabel = "N",
      order = 514,
      description = "Files to upload at once. Default: " + DeploySettings.DEFAULT_THREADS + ".")
  @Nullable Integer threads;

  @Mixin final GateOptions gates = new GateOptions();

  /** Returns whether any of these options was given, so that a deploy is wanted. */
  public boolean isRequested() {
    return target.isGiven()
        || gates.isGiven()
        || move
        || Stream.of(replication, group, permissions, threads).anyMatch(Objects::nonNull);
  }

  /**
   * Fails now for options or a store that would fail the deploy, before hours go into a build.
   *
   * @return the path of {@code STORE/NAME}
   */
  public Path validate(Context context) throws IOException {
    Access wishes = settings().access();
    try (Store store = target.open(context)) {
      store.checkAccess(wishes, context.configuration());
      return store.root().path();
    }
  }

  /**
   * Checks the options and the store, changes nothing, and says on standard error what a deploy
   * would replace.
   *
   * @return the same, as members of a JSON object
   */
  public Map<String, Object> preview(Context context) throws IOException {
    DeploySettings settings = settings();
    try (Store store = target.open(context)) {
      Access access = checkAccess(context, store, settings);
      Optional<VersionRecord> current = store.log().latest().map(Commit::current);
      context.err().println("Would deploy to " + store.root() + ", " + replacing(current) + ".");
      Map<String, Object> members = members(store);
      members.put("move", move);
      addPlan(members, access, current);
      return members;
    }
  }

  /** Deploys a build's folder, and tells the user and the workflow how it went. */
  public void deploy(Context context, Path build) throws IOException, InterruptedException {
    deploy(context, build, null, null, false);
  }

  /**
   * Deploys the build whose report has a SHA-256, and fails if another has taken its place.
   *
   * @param json whether the caller prints the result, so that no sentence is wanted
   * @return the result, as members of a JSON object
   */
  public Map<String, Object> deploy(Context context, Path build, String reportDigest, boolean json)
      throws IOException, InterruptedException {
    return deploy(context, build, reportDigest, null, json);
  }

  /** Deploys a build's folder or, given a kind, any folder of shard folders. */
  Map<String, Object> deploy(
      Context context,
      Path build,
      @Nullable String reportDigest,
      @Nullable String kind,
      boolean json)
      throws IOException, InterruptedException {
    DeploySettings settings = settings();
    if (kind != null && move) {
      throw new UsageException("Content is always copied: leave out --move.");
    }
    Folder source = Folder.of(build, context.configuration());
    try (Store store = target.open(context);
        Volume unused = source.volume();
        Progress progress = context.progress()) {
      Deployer.Result result =
          kind == null
              ? Deployer.deploy(source, reportDigest, store, settings, listener(progress))
              : Deployer.deployContent(source, kind, store, settings, listener(progress));
      VersionRecord version = result.version();
      if (!json) {
        context
            .out()
            .println(
                result.changed()
                    ? "Deployed version %s of %s: %s."
                        .formatted(version.number(), store.root(), content(version, kind))
                    : "Version %s of %s is already current, and has this content. Nothing changed."
                        .formatted(version.number(), store.root()));
      }
      export(context, result);
      Map<String, Object> members = members(store);
      members.put("changed", result.changed());
      members.putAll(CommitJson.members(version));
      members.put("path", store.folderOf(version).toString());
      return members;
    }
  }

  private Access checkAccess(Context context, Store store, DeploySettings settings)
      throws IOException {
    Access access = store.checkAccess(settings.access(), context.configuration());
    if (group != null && !Permissions.isMember(group)) {
      context
          .err()
          .println(
              "Warning: this machine does not count you in the group '%s'. Only its members and the superuser can give files to it."
                  .formatted(group));
    }
    return access;
  }

  private static String content(VersionRecord version, @Nullable String kind) {
    return (kind == null ? Units.count(version.documents(), "document") : kind + " content")
        + " in "
        + Units.count(version.shards(), "shard")
        + ", "
        + Units.bytes(version.bytes());
  }

  private static String replacing(Optional<VersionRecord> current) {
    return current
        .map(
            version ->
                "replacing version " + version.number() + " (" + content(version, null) + ")")
        .orElse("as its first version");
  }

  private static Map<String, Object> members(Store store) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("store", Locations.describe(store.root().path().getParent()));
    members.put("name", store.name());
    return members;
  }

  private static void addPlan(
      Map<String, Object> members, Access access, Optional<VersionRecord> replaced) {
    members.putAll(CommitJson.members(access));
    replaced.ifPresent(version -> members.put("replaces", CommitJson.members(version)));
  }

  static void export(Context context, Deployer.Result result) {
    context.export("version", result.version().number());
    context.export("changed", result.changed());
    context.export("documents", result.version().documents());
    context.export("shards", result.version().shards());
    context.export("bytes", result.version().bytes());
  }

  private DeploySettings settings() {
    if (replication != null && replication < 1) {
      throw new UsageException("--replication must be at least 1.");
    }
    if (threads != null && threads < 1) {
      throw new UsageException("--upload-threads must be at least 1.");
    }
    if (group != null && group.isBlank()) {
      throw new UsageException("--group needs a group's name.");
    }
    String octal = permissions;
    return new DeploySettings(
        gates.gates(),
        new Access(
            group, octal == null ? null : UsageException.check(() -> Access.parseMode(octal))),
        replication == null ? 0 : replication,
        threads == null ? DeploySettings.DEFAULT_THREADS : threads,
        move);
  }

  private static DeployListener listener(Progress progress) {
    return new DeployListener() {
      @Override
      public void uploaded(long bytes, long total) {
        progress.update(
            "Uploading",
            (double) bytes / Math.max(1, total),
            Units.bytes(bytes) + " of " + Units.bytes(total));
      }

      @Override
      public void note(String sentence) {
        progress.message(sentence);
      }
    };
  }
}
