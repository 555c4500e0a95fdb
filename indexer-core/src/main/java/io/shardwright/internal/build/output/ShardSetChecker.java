package io.shardwright.internal.build.output;

import io.shardwright.index.IndexChecker;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds all damage in a built index: files that are changed, missing or stray, structures that do
 * not decode, and ids that occur twice or in the wrong shard. Shards may be checked in parallel.
 */
public final class ShardSetChecker {
  /**
   * One finding.
   *
   * @param file the file or folder, with its path
   * @param message a sentence that names it
   */
  public record Damage(String file, String message) {}

  private interface Step {
    void run() throws IOException;
  }

  private final FolderTree tree;
  private final List<Damage> manifestDamage = new ArrayList<>();
  private final @Nullable ShardSet shards;
  private final List<String> names;

  /** Reads the manifest. If that is damaged, each shard folder is checked by itself. */
  public ShardSetChecker(FolderTree tree) throws IOException {
    this.tree = tree;
    ShardSet opened = null;
    try {
      opened = ShardSet.open(tree);
    } catch (CorruptIndexException | NoSuchFileException e) {
      manifestDamage.add(damage(tree.root().describe(Manifest.FILE_NAME), e));
    }
    shards = opened;
    names =
        opened == null
            ? tree.folderNames().stream().filter(name -> name.matches("shard-[0-9]+")).toList()
            : opened.manifest().shards().stream().map(ShardInfo::name).toList();
  }

  /** Checks a whole index on this thread. A sound one has no findings. */
  public static List<Damage> check(FolderTree tree) throws IOException {
    ShardSetChecker checker = new ShardSetChecker(tree);
    List<Damage> found = new ArrayList<>(checker.checkTop());
    for (int shard = 0; shard < checker.shardCount(); shard++) {
      found.addAll(checker.checkShard(shard));
    }
    return found;
  }

  /** Returns the number of shards to check. */
  public int shardCount() {
    return names.size();
  }

  /** Checks all but the shards. Names that start with '_' or '.' are free for others' use. */
  public List<Damage> checkTop() throws IOException {
    Directory root = tree.root();
    List<Damage> found = new ArrayList<>(manifestDamage);
    attempt(root.describe(BuildReport.FILE_NAME), found, () -> BuildReport.read(root));
    attempt(
        root.describe(ShardSet.SUCCESS_FILE),
        found,
        () -> root.open(ShardSet.SUCCESS_FILE).close());
    if (shards != null) {
      Set<String> listed = new HashSet<>(names);
      for (ShardInfo attachment : shards.manifest().attachments()) {
        listed.add(attachment.name());
        found.addAll(checkListed(shards, attachment));
        found.addAll(unlistedFiles(attachment));
      }
      Stream.concat(root.list().stream(), tree.folderNames().stream())
          .filter(name -> !name.startsWith("_") && !name.startsWith(".") && !listed.contains(name))
          .forEach(name -> found.add(unlisted(root.describe(name))));
    }
    return found;
  }

  /** Checks one shard. */
  public List<Damage> checkShard(int number) throws IOException {
    List<Damage> found = new ArrayList<>();
    String path = tree.root().describe(names.get(number));
    Directory folder = tree.folder(names.get(number));
    ShardSet set = shards;
    if (set == null) {
      // Only the manifest tells what a shard of another format should hold.
      List<String> files = folder.list();
      if (ShardFormat.all().stream().skip(1).noneMatch(format -> format.recognizes(files))) {
        attempt(path, found, () -> IndexChecker.check(folder));
      }
      return found;
    }
    ShardInfo shard = set.manifest().shards().get(number);
    found.addAll(checkListed(set, shard));
    List<String> problems = new ArrayList<>();
    Optional<ShardFormat> format = ShardFormat.find(set.manifest().outputFormat());
    if (found.isEmpty() && format.isPresent()) {
      Optional<String> missing = format.get().whyUncheckable();
      if (missing.isPresent()) {
        throw new IOException("Cannot check " + path + ": " + missing.get() + ".");
      }
      attempt(path, found, () -> problems.addAll(format.get().checkShard(set, number, path)));
    }
    problems.forEach(problem -> found.add(new Damage(path, path + " is damaged: " + problem)));
    found.addAll(unlistedFiles(shard));
    return found;
  }

  private List<Damage> checkListed(ShardSet set, ShardInfo folder) throws IOException {
    List<Damage> found = new ArrayList<>();
    ManifestDirectory listed = set.directory(folder);
    for (FileInfo file : folder.files()) {
      attempt(listed.describe(file.name()), found, () -> listed.verify(file));
    }
    return found;
  }

  private List<Damage> unlistedFiles(ShardInfo listed) throws IOException {
    Directory folder = tree.folder(listed.name());
    Set<String> known = listed.files().stream().map(FileInfo::name).collect(Collectors.toSet());
    return folder.list().stream()
        .filter(name -> !known.contains(name) && !ShardSet.isHadoopChecksum(name))
        .map(name -> unlisted(folder.describe(name)))
        .toList();
  }

  private static void attempt(String file, List<Damage> found, Step step)
      throws UnsupportedFormatException {
    try {
      step.run();
    } catch (UnsupportedFormatException e) {
      throw e;
    } catch (IOException e) {
      found.add(damage(file, e));
    }
  }

  private static Damage damage(String file, IOException failure) {
    if (failure instanceof CorruptIndexException corrupt) {
      return new Damage(corrupt.file(), String.valueOf(corrupt.getMessage()));
    }
    if (failure instanceof NoSuchFileException missing) {
      String name = Objects.toString(missing.getFile(), file);
      return new Damage(name, name + " is missing");
    }
    return new Damage(
        file, file + " cannot be read: " + failure.toString().lines().findFirst().orElse(""));
  }

  private static Damage unlisted(String file) {
    return new Damage(file, file + " is no part of the index: the manifest does not list it");
  }
}
