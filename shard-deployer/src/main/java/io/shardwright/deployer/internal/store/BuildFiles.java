package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.BlockMissingException;

/**
 * Tells the files of a build or a version from whatever else lies in its folder, as of one listing.
 *
 * <p>A file is ours if the manifest lists it, if it holds a task's rejects, or if it is Hadoop's
 * checksum of such a file. Without a sound manifest, it is ours if a build gives files that name.
 */
public final class BuildFiles {
  /** The folder of the records that a build has set aside. */
  public static final String REJECTS = "_rejects";

  private static final String DELETING = ".deleting";
  private static final String CONFIG_SET = "solr";
  private static final List<String> TOP_FILES =
      List.of(ShardSet.SUCCESS_FILE, Manifest.FILE_NAME, BuildReport.FILE_NAME);

  private static final Pattern SHARD = Pattern.compile("shard-[0-9]{5,}");
  private static final Pattern REJECTS_FILE = Pattern.compile("(part|shard)-[0-9]{5,}\\.avro");
  private static final Pattern LUCENE_FILE =
      Pattern.compile(
          "segments_1|_[0-9a-z]{1,2}(\\.(si|fnm|fd[mtx]|nv[dm]|kd[dim]|tv[dmx])"
              + "|_Lucene[0-9]+_0\\.(doc|pos|pay|psm|tim|tip|tmd|dvd|dvm))");
  private static final Pattern CONFIG_FILE =
      Pattern.compile(
          "schema\\.xml|solrconfig\\.xml|.+-[0-9]+-(articles|spelling|stems|stop|synonyms)\\.txt");

  private final Folder build;
  private final List<String> ownNames = new ArrayList<>();
  private final List<Volume.FileEntry> ownFiles = new ArrayList<>();
  private final List<Volume.FileEntry> ownFolders = new ArrayList<>();
  private final List<Path> foreignInside = new ArrayList<>();
  private final List<Path> foreignBeside;

  private BuildFiles(Folder build) throws IOException {
    this.build = build;
    Map<String, Volume.FileEntry> rest = new LinkedHashMap<>();
    build.list().forEach(entry -> rest.put(entry.name(), entry));
    TOP_FILES.forEach(name -> markFile(rest, name));
    Optional<Manifest> manifest =
        ownNames.contains(Manifest.FILE_NAME) ? readManifest() : Optional.empty();
    if (manifest.isPresent()) {
      markListed(rest, manifest.get());
    } else {
      markByName(rest);
    }
    markFolder(rest, REJECTS, REJECTS_FILE.asMatchPredicate());
    for (String name : List.copyOf(rest.keySet())) {
      if (TOP_FILES.contains(originalName(name))) {
        markFile(rest, name);
      }
    }
    foreignBeside = rest.values().stream().map(Volume.FileEntry::path).toList();
  }

  /**
   * Lists a folder, which need not exist.
   *
   * @throws io.shardwright.store.UnsupportedFormatException if a newer release wrote its manifest
   */
  public static BuildFiles in(Folder build) throws IOException {
    return new BuildFiles(build);
  }

  /**
   * Returns the entries at the top that are ours, in an order in which to take them away: {@code
   * _SUCCESS} and the manifest come first, so that no part of a build looks whole.
   */
  public List<String> ownNames() {
    return List.copyOf(ownNames);
  }

  /** Returns what lies in our folders and is not ours. */
  public List<Path> foreignInside() {
    return List.copyOf(foreignInside);
  }

  /** Returns the entries at the top that are not ours. */
  public List<Path> foreignBeside() {
    return foreignBeside;
  }

  /**
   * Deletes what is ours, and the folders that this leaves empty. It follows no link.
   *
   * @return whether the build's folder is gone
   */
  public boolean delete() throws IOException {
    if (build.volume().find(build.path()).filter(e -> e.link() || !e.folder()).isPresent()) {
      return false;
    }
    deleteContent(false);
    return build.deleteIfEmpty();
  }

  /** Returns all that is not ours. */
  public List<Path> foreign() {
    return Stream.concat(foreignBeside.stream(), foreignInside.stream()).toList();
  }

  /** Returns our files and folders, at any depth. */
  public List<Volume.FileEntry> ownEntries() {
    return Stream.concat(ownFolders.stream(), ownFiles.stream()).toList();
  }

  /** Returns the files in which the build's tasks set records aside. */
  public List<Volume.FileEntry> rejects() {
    return ownFiles.stream()
        .filter(file -> file.path().getParent().equals(build.child(REJECTS)))
        .filter(file -> REJECTS_FILE.matcher(file.name()).matches())
        .toList();
  }

  /**
   * Deletes what is ours. The manifest goes last, so that a second try still knows which files are
   * ours. A file that has changed since the listing belongs to another build by now, and stays.
   *
   * @param replaceable whether another build may take this one's place at any moment
   */
  public void deleteContent(boolean replaceable) throws IOException {
    Path manifest = build.child(Manifest.FILE_NAME);
    deleteFiles(file -> !file.equals(manifest), replaceable);
    for (Volume.FileEntry folder : ownFolders) {
      build.resolve(folder.name()).deleteIfEmpty();
    }
    deleteFiles(manifest::equals, replaceable);
  }

  private void deleteFiles(Predicate<Path> chosen, boolean replaceable) throws IOException {
    for (Volume.FileEntry file : ownFiles) {
      if (!chosen.test(file.path()) || !isAt(file.path(), file)) {
        continue;
      }
      if (!replaceable || !build.isOnFileSystem()) {
        build.volume().delete(file.path());
        continue;
      }
      // Under another name, the file cannot be replaced between the check and the delete.
      Path aside = Locations.child(file.path().getParent(), "." + file.name() + DELETING);
      build.fileSystem().rename(file.path(), aside);
      if (isAt(aside, file)) {
        build.volume().delete(aside);
      } else {
        build.fileSystem().rename(aside, file.path());
      }
    }
  }

  private boolean isAt(Path path, Volume.FileEntry listed) throws IOException {
    return build.volume().find(path).equals(Optional.of(listed.at(path)));
  }

  private Optional<Manifest> readManifest() throws IOException {
    String source = Locations.describe(build.child(Manifest.FILE_NAME));
    try {
      return Optional.of(Manifest.read(new ArrayInput(source, build.read(Manifest.FILE_NAME))));
    } catch (CorruptIndexException
        | NoSuchFileException
        | BlockMissingException
        | org.apache.hadoop.fs.ChecksumException e) {
      return Optional.empty();
    }
  }

  private void markListed(Map<String, Volume.FileEntry> rest, Manifest manifest)
      throws IOException {
    for (ShardInfo folder : manifest.folders()) {
      Volume.FileEntry entry = rest.get(folder.name());
      if (entry != null && entry.link()) {
        // The link is the build's entry. What it leads to is not looked at.
        mark(rest, entry);
        ownFiles.add(entry);
      } else {
        Set<String> names = folder.files().stream().map(FileInfo::name).collect(Collectors.toSet());
        markFolder(rest, folder.name(), names::contains);
      }
    }
  }

  private void markByName(Map<String, Volume.FileEntry> rest) throws IOException {
    for (String name : List.copyOf(rest.keySet())) {
      if (SHARD.matcher(name).matches()) {
        markFolder(rest, name, BuildFiles::isShardFile);
      }
    }
    // Anybody may have a solr/schema.xml. Ours lies beside Lucene shards.
    if (ownFiles.stream().map(Volume.FileEntry::name).anyMatch(LUCENE_FILE.asMatchPredicate())) {
      markFolder(rest, CONFIG_SET, CONFIG_FILE.asMatchPredicate());
    }
  }

  private void markFile(Map<String, Volume.FileEntry> rest, String name) {
    Volume.FileEntry entry = rest.get(name);
    if (entry != null && !entry.folder()) {
      mark(rest, entry);
      ownFiles.add(entry);
    }
  }

  private void markFolder(Map<String, Volume.FileEntry> rest, String name, Predicate<String> isOurs)
      throws IOException {
    Volume.FileEntry folder = rest.get(name);
    if (folder == null || !folder.folder() || folder.link()) {
      return;
    }
    mark(rest, folder);
    ownFolders.add(folder);
    for (Volume.FileEntry entry : build.resolve(name).list()) {
      if (!entry.folder() && isOurs.test(originalName(entry.name()))) {
        ownFiles.add(entry);
      } else {
        foreignInside.add(entry.path());
      }
    }
  }

  private void mark(Map<String, Volume.FileEntry> rest, Volume.FileEntry entry) {
    rest.remove(entry.name());
    ownNames.add(entry.name());
  }

  private static boolean isShardFile(String name) {
    return IndexFiles.isData(name)
        || !IndexFiles.generations(List.of(name)).isEmpty()
        || LUCENE_FILE.matcher(name).matches();
  }

  /**
   * Returns the name of the file that a checksum file, or one that is being deleted, stands for.
   */
  private static String originalName(String name) {
    return name.replaceFirst("^\\.(.+)\\" + DELETING + "$", "$1")
        .replaceFirst("^\\.(.+)\\.crc$", "$1");
  }
}
