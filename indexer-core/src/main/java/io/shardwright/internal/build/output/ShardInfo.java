package io.shardwright.internal.build.output;

import io.shardwright.internal.util.bytes.FileInfo;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a manifest records of one shard. Its names are plain words, so none leads outside the index.
 *
 * @param name the shard's folder
 * @param documents how many documents it holds, deleted ones aside
 * @param files all files in the folder; they are kept sorted by name
 */
public record ShardInfo(String name, long documents, List<FileInfo> files) {
  private static final Pattern FOLDER_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,199}");
  private static final Pattern FILE_NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9._-]{0,199}");

  /** Checks the names and the numbers. */
  public ShardInfo {
    if (!FOLDER_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("'" + name + "' is not a plain folder name");
    }
    Set<String> names = new HashSet<>();
    for (FileInfo file : files) {
      if (!FILE_NAME.matcher(file.name()).matches()) {
        throw new IllegalArgumentException("'" + file.name() + "' is not a plain file name");
      }
      if (!names.add(file.name())) {
        throw new IllegalArgumentException(name + " lists " + file.name() + " twice");
      }
    }
    if (documents < 0 || files.stream().anyMatch(file -> file.length() < 0)) {
      throw new IllegalArgumentException(name + " has a negative count or length");
    }
    files = files.stream().sorted(Comparator.comparing(FileInfo::name)).toList();
  }

  /** Returns the description of a shard whose files are known. */
  public static ShardInfo of(String name, long documents, List<FileInfo> files) {
    return new ShardInfo(name, documents, files);
  }

  /** Returns the folder of the shard that has a number, for instance {@code shard-00007}. */
  public static String folderName(int shard) {
    return String.format(Locale.ROOT, "shard-%05d", shard);
  }

  /** Returns the length of all its files. */
  public long bytes() {
    return files.stream().mapToLong(FileInfo::length).sum();
  }
}
