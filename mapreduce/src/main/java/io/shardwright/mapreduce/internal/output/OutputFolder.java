package io.shardwright.mapreduce.internal.output;

import io.shardwright.deployer.internal.fs.FileSystemVolume;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.FolderIdentity;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.deployer.internal.store.BuildFiles;
import io.shardwright.deployer.internal.store.IndexLocation;
import io.shardwright.deployer.internal.store.Store;
import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The folder that the user named, and the rules for replacing the index in it. */
public final class OutputFolder {
  /** The member of a build's report that names its job. */
  public static final String JOB_MEMBER = "job";

  private final Folder folder;
  private final boolean overwrite;
  private final Configuration configuration;
  private final Replacement replacement;
  private @Nullable FolderIdentity identity;

  /** Takes a folder that {@link #at} has accepted. */
  public OutputFolder(Folder folder, boolean overwrite, Configuration configuration) {
    this.folder = folder;
    this.overwrite = overwrite;
    this.configuration = configuration;
    replacement = new Replacement(folder);
  }

  /** Returns the output at a qualified path. Through a symbolic link, that is what it points to. */
  public static OutputFolder at(Path path, boolean overwrite, Configuration configuration)
      throws IOException {
    FileSystemVolume volume = FileSystemVolume.of(path, configuration);
    Path target = volume.realPath(path);
    if (target.isRoot()) {
      throw new UsageException("The output cannot be a file system's root. Name a folder in it.");
    }
    if (target.toString().contains("${")) {
      throw new UsageException(
          "The output %s has '${' in it, which Hadoop would take for a variable. Choose another name."
              .formatted(Locations.describe(target)));
    }
    if (Store.isInVersion(target)) {
      throw new UsageException(
          "The output %s belongs to a store, whose versions never change. Write elsewhere, and deploy."
              .formatted(Locations.describe(target)));
    }
    return new OutputFolder(Folder.of(target, configuration), overwrite, configuration);
  }

  public Path path() {
    return folder.path();
  }

  public Folder folder() {
    return folder;
  }

  public boolean overwrites() {
    return overwrite;
  }

  /**
   * Refuses a build that would replace something that it needs.
   *
   * @param role what the path is, such as "input"
   */
  public void requireOutside(Path path, String role) throws IOException {
    if (contains(path)) {
      throw new UsageException(
          "The %s %s is inside the output folder %s. Choose an output elsewhere."
              .formatted(role, Locations.describe(path), this));
    }
  }

  /** Refuses a build that would replace the index that it is made of, or write into it. */
  public void requireApartFrom(Path index, String role) throws IOException {
    if (FolderIdentity.of(index, configuration).contains(path())) {
      throw new UsageException(
          contains(index)
              ? "The output %s is the %s, which never changes. Choose another folder, or keep the index in a store."
                  .formatted(this, role)
              : "The output folder %s is inside the %s %s. Choose an output elsewhere."
                  .formatted(this, role, Locations.describe(index)));
    }
    requireOutside(index, role);
  }

  /** Fails unless the folder is absent, or holds nothing or an index that may be replaced. */
  public void requireReplaceable() throws IOException {
    if (requireAbsentOrOverwritten()) {
      return;
    }
    BuildFiles old = BuildFiles.in(folder);
    Optional<String> foreign =
        old.foreignBeside().stream()
            .map(Path::getName)
            .filter(name -> !name.startsWith(".") && !name.startsWith("_"))
            .findFirst();
    if (foreign.isPresent() && !folder.has(Manifest.FILE_NAME)) {
      throw new UsageException(
          ("The output folder %s is not an index: it holds '%s' and no %s. --overwrite replaces"
                  + " only an index. Choose another folder, or delete this one yourself.")
              .formatted(this, foreign.get(), Manifest.FILE_NAME));
    }
    Replacement.requireNoForeignFile(old);
  }

  /** Returns whether the folder holds a staging folder or lies beside one. */
  public boolean hasStaging() throws IOException {
    return !stagingFolders().isEmpty();
  }

  /** Returns the index in the folder, if it is complete and a certain job has built it. */
  public Optional<Build> buildOf(String jobId) throws IOException {
    if (!folder.has(ShardSet.SUCCESS_FILE)) {
      return Optional.empty();
    }
    try {
      // The manifest is read first, so it is this job's if the report was that before and is after.
      return isJobOf(Build.at(folder), jobId)
          ? Optional.of(Build.at(folder)).filter(build -> isJobOf(build, jobId))
          : Optional.empty();
    } catch (CorruptIndexException | UnsupportedFormatException e) {
      return Optional.empty();
    }
  }

  /** Creates the hidden folder that a build writes to. */
  public StagingFolder stage() throws IOException {
    boolean inside = folder.exists();
    String id = HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
    try {
      return StagingFolder.create((inside ? folder : parent()).resolve(stagingPrefix() + id));
    } catch (IOException e) {
      throw new IOException(
          "Cannot create a working folder %s %s: %s"
              .formatted(inside ? "in" : "beside", this, Errors.describe(e)),
          e);
    }
  }

  /** Returns the staging folder that {@link #stage} once made at a path. */
  public StagingFolder stagingAt(Path path) {
    return new StagingFolder(new Folder(folder.volume(), path));
  }

  /** Puts a complete index in the output's place. It may be called again after any failure. */
  public void publish(StagingFolder staging) throws IOException {
    try {
      if (staging.folder().path().getParent().equals(path())) {
        replacement.run(staging);
      } else {
        publishFromBeside(staging);
      }
    } catch (IOException | UsageException e) {
      staging.keep();
      throw new IOException(
          "The finished index could not be moved to %s, and stays in %s for %d hours. %s"
              .formatted(
                  this,
                  staging.index(),
                  StagingCleaner.ABANDONED_AFTER.toHours(),
                  Errors.describe(e)),
          e);
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }

  boolean finishPendingReplacement() throws IOException {
    try {
      return folder.volume().find(path()).filter(Volume.FileEntry::folder).isPresent()
          && replacement.finishPending();
    } catch (FileAlreadyExistsException e) {
      throw new IOException(
          "An interrupted replacement of the index in %s cannot be finished: %s Move that folder away, and build again."
              .formatted(this, Errors.describe(e)),
          e);
    }
  }

  boolean isBeingReplacedFrom(StagingFolder staging) throws IOException {
    return replacement.isLockedBy(staging);
  }

  List<Volume.FileEntry> stagingFolders() throws IOException {
    Pattern ours = Pattern.compile(Pattern.quote(stagingPrefix()) + "\\p{XDigit}{16}");
    return Stream.concat(folder.list().stream(), parent().list().stream())
        .filter(entry -> ours.matcher(entry.name()).matches())
        .toList();
  }

  /** The output did not exist when the build began, but hours may have passed. */
  private void publishFromBeside(StagingFolder staging) throws IOException {
    FileSystemVolume volume = folder.fileSystem();
    requireReplaceable();
    try {
      if (!folder.exists()) {
        renameToOutput(staging.index());
        return;
      }
    } catch (IOException e) {
      volume.refresh(path());
      if (!staging.index().exists()) {
        // A rename that throws may still have happened.
        if (!volume.renamesAtomically(path())) {
          markPublished();
        }
        return;
      }
      if (!folder.exists()) {
        throw e;
      }
      requireReplaceable();
    }
    StagingFolder inside = stage();
    try {
      volume.rename(staging.index().path(), inside.index().path());
      try {
        replacement.run(inside);
      } catch (IOException e) {
        finishPendingReplacement();
        if (inside.isComplete()) {
          volume.rename(inside.index().path(), staging.index().path());
          throw e;
        }
      }
    } finally {
      if (!inside.isComplete()) {
        new StagingCleaner(this, configuration, message -> {}).discard(inside);
      }
    }
  }

  private void renameToOutput(Folder index) throws IOException {
    FileSystemVolume volume = folder.fileSystem();
    if (volume.renamesAtomically(path())) {
      volume.rename(index.path(), path());
      return;
    }
    // Where a rename copies file by file, the mark would arrive before the shards.
    volume.delete(index.child(ShardSet.SUCCESS_FILE));
    volume.rename(index.path(), path());
    markPublished();
  }

  private void markPublished() throws IOException {
    if (!folder.has(ShardSet.SUCCESS_FILE)) {
      folder.root().create(ShardSet.SUCCESS_FILE).close();
    }
  }

  /** Returns whether the folder is absent. */
  private boolean requireAbsentOrOverwritten() throws IOException {
    Optional<Volume.FileEntry> found = folder.volume().find(path());
    if (found.isEmpty()) {
      return true;
    }
    if (!found.get().folder()) {
      throw new UsageException("The output " + this + " is not a folder. Choose another name.");
    }
    if (IndexLocation.isDeployedName(folder)) {
      throw new UsageException(
          "The output %s is an index in a store. Write elsewhere, and deploy with --store and --name."
              .formatted(this));
    }
    if (!overwrite) {
      throw new UsageException(
          "The output folder " + this + " already exists. Choose another, or add --overwrite.");
    }
    return false;
  }

  private static boolean isJobOf(Build build, String jobId) {
    return jobId.equals(build.report().details().get(JOB_MEMBER));
  }

  private boolean contains(Path path) throws IOException {
    if (identity == null) {
      identity = FolderIdentity.of(path(), configuration);
    }
    return identity.contains(path);
  }

  private Folder parent() {
    return new Folder(folder.volume(), path().getParent());
  }

  private String stagingPrefix() {
    return "." + path().getName() + ".building-";
  }
}
