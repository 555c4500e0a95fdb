package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Permissions;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.store.log.LogEntry;
import io.shardwright.deployer.internal.store.log.LogEntryJson;
import io.shardwright.deployer.internal.store.log.VersionRecord;
import io.shardwright.deployer.internal.store.upload.BuildSource;
import io.shardwright.deployer.internal.store.upload.DeployListener;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.deployer.internal.util.Progress;
import io.shardwright.deployer.internal.util.Units;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.build.output.Manifest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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

  /** Returns whether the deploy takes the build from its folder. */
  public boolean moves() {
    return move;
  }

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
    FileAccess requested = settings().access();
    try (Store store = target.open(context)) {
      store.checkAccess(requested);
      return store.root().path();
    }
  }

  /**
   * Checks the options and the store, changes nothing, and says on standard error what a deploy
   * would replace, and which builds it would refuse.
   *
   * @return the same, as members of a JSON object
   */
  public Map<String, Object> preview(Context context) throws IOException {
    DeploySettings settings = settings();
    try (Store store = target.open(context)) {
      FileAccess access = checkAccess(context, store, settings);
      Optional<VersionRecord> current = store.log().latest().map(LogEntry::current);
      List<String> refusals =
          settings.gates().stream().flatMap(gate -> gate.refusals(current).stream()).toList();
      context.err().println(DeployText.preview(store, current, move, refusals));
      Map<String, Object> members = members(store);
      members.put("move", move);
      addPlan(members, access, current);
      members.put("refuses", refusals);
      return members;
    }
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
    DeploySettings settings = settings(kind);
    Folder folder = Folder.of(build, context.configuration());
    try (Store store = target.open(context);
        Volume unused = folder.volume();
        Progress progress = context.progress()) {
      DeployListener listener = listener(progress);
      BuildSource source = find(folder, reportDigest, kind, store, listener);
      Deployer.DeployResult result = new Deployer(source, store, settings, listener).run();
      VersionRecord version = result.version();
      if (!json) {
        context.out().println(DeployText.done(store, result, kind));
      }
      export(context, result);
      Map<String, Object> members = members(store);
      members.put("changed", result.changed());
      members.putAll(LogEntryJson.members(version));
      members.put("path", store.folderOf(version).toString());
      return members;
    }
  }

  /**
   * Passes the gates and checks of a deploy, changes nothing, and says what it would do.
   *
   * @param json whether the caller prints the result, so that no sentence is wanted
   */
  Map<String, Object> dryRun(Context context, Path build, @Nullable String kind, boolean json)
      throws IOException, InterruptedException {
    DeploySettings settings = settings(kind);
    Folder folder = Folder.of(build, context.configuration());
    try (Store store = target.open(context);
        Volume unused = folder.volume();
        Progress progress = context.progress()) {
      FileAccess access = checkAccess(context, store, settings);
      BuildSource source = find(folder, null, kind, store, listener(progress));
      Deployer.DeployPlan plan = new Deployer(source, store, settings, listener(progress)).plan();
      boolean moves = move && !source.immovable() && plan.action() != Deployer.Transfer.NONE;
      if (!json) {
        context.out().println(DeployText.planned(store, source.build(), plan, kind, moves));
      }
      Manifest manifest = source.build().manifest();
      Map<String, Object> members = members(store);
      members.put("dryRun", true);
      members.put("changed", false);
      members.put("action", plan.action().name().toLowerCase(Locale.ROOT));
      members.put("source", source.build().folder().toString());
      members.put("move", moves);
      members.put("version", plan.version());
      members.put("documents", manifest.documents());
      members.put("shards", manifest.shards().size());
      members.put("bytes", manifest.bytes());
      addPlan(members, access, plan.replaced());
      return members;
    }
  }

  private BuildSource find(
      Folder folder,
      @Nullable String reportDigest,
      @Nullable String kind,
      Store store,
      DeployListener listener)
      throws IOException, InterruptedException {
    store.requireWritable(); // Before content is read for its checksums.
    return kind == null
        ? BuildSource.find(folder, reportDigest, store, listener)
        : BuildSource.ofContent(folder, kind, settings().threads());
  }

  private FileAccess checkAccess(Context context, Store store, DeploySettings settings)
      throws IOException {
    FileAccess access = store.checkAccess(settings.access());
    if (group != null && !Permissions.isMember(group)) {
      context
          .err()
          .println(
              "Warning: this machine does not count you in the group '%s'. Only its members and the superuser can give files to it."
                  .formatted(group));
    }
    return access;
  }

  private static Map<String, Object> members(Store store) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("store", Locations.describe(store.root().path().getParent()));
    members.put("name", store.name());
    return members;
  }

  private static void addPlan(
      Map<String, Object> members, FileAccess access, Optional<VersionRecord> replaced) {
    members.putAll(LogEntryJson.members(access));
    replaced.ifPresent(version -> members.put("replaces", LogEntryJson.members(version)));
  }

  static void export(Context context, Deployer.DeployResult result) {
    context.export("version", result.version().number());
    context.export("changed", result.changed());
    context.export("documents", result.version().documents());
    context.export("shards", result.version().shards());
    context.export("bytes", result.version().bytes());
  }

  private DeploySettings settings(@Nullable String kind) {
    if (kind != null && move) {
      throw new UsageException("Content is always copied: leave out --move.");
    }
    return settings();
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
        new FileAccess(
            group, octal == null ? null : UsageException.check(() -> FileAccess.parseMode(octal))),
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
