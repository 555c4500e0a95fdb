package io.shardwright.internal.build.output;

import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A shard's folder as its manifest lists it. Other files are invisible, and a file is compared with
 * its entry on opening: always by length, and by checksum if it is small. The commit is small and
 * names the rest, so a shard that came from another build or another folder does not open.
 */
public final class ManifestDirectory implements Directory {
  private static final int SMALL_FILE = 64 << 10;

  private final Directory folder;
  private final Map<String, FileInfo> files = new TreeMap<>();

  ManifestDirectory(Directory folder, ShardInfo shard) {
    this.folder = folder;
    shard.files().forEach(file -> files.put(file.name(), file));
  }

  @Override
  public List<String> list() {
    return List.copyOf(files.keySet());
  }

  @Override
  public IndexInput open(String name) throws IOException {
    FileInfo file = files.get(name);
    if (file == null) {
      throw new CorruptIndexException(describe(name), "the manifest does not list it");
    }
    IndexInput input;
    try {
      input = folder.open(name);
    } catch (NoSuchFileException e) {
      throw new CorruptIndexException(describe(name), "it is missing", e);
    }
    try {
      if (file.length() <= SMALL_FILE) {
        file.verify(input);
      } else {
        file.verifyLength(input);
      }
      return input;
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, List.of(input));
      throw e;
    }
  }

  /** Reads a whole file, and fails unless it is the one listed. */
  void verify(FileInfo file) throws IOException {
    try (IndexInput input = open(file.name())) {
      if (file.length() > SMALL_FILE) {
        file.verify(input);
      }
    }
  }

  @Override
  public String describe(String name) {
    return folder.describe(name);
  }

  @Override
  public OutputStream create(String name) throws IOException {
    throw readOnly(name);
  }

  @Override
  public void delete(String name) throws IOException {
    throw readOnly(name);
  }

  @Override
  public void sync(Collection<String> names) {}

  @Override
  public void rename(String source, String target) throws IOException {
    throw readOnly(source);
  }

  private IOException readOnly(String name) {
    return new IOException("Cannot change " + describe(name) + ": a manifest lists this shard.");
  }
}
