package io.shardwright.internal.build.output;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A built index: its manifest and its shards. It holds no open file, and needs no closing. */
public final class ShardSet {
  /** The empty file that a build writes last. */
  public static final String SUCCESS_FILE = "_SUCCESS";

  private final FolderTree tree;
  private final Manifest manifest;

  ShardSet(FolderTree tree, Manifest manifest) {
    this.tree = tree;
    this.manifest = manifest;
  }

  /** Reads the manifest of a built index. */
  public static ShardSet open(FolderTree tree) throws IOException {
    return new ShardSet(tree, Manifest.read(tree.root()));
  }

  /** Returns whether a name is one that Hadoop gives the checksums of a local file. */
  public static boolean isHadoopChecksum(String name) {
    return name.startsWith(".") && name.endsWith(".crc");
  }

  /** Returns the manifest. */
  public Manifest manifest() {
    return manifest;
  }

  /** Opens all shards as one index, so that scores do not depend on their number. */
  public IndexReader openReader() throws IOException {
    return open(manifest.shards());
  }

  /** Opens one shard, by its number. */
  public IndexReader openShard(int shard) throws IOException {
    return open(List.of(manifest.shards().get(shard)));
  }

  /**
   * Reads every file of every shard. {@link ShardSetChecker} looks deeper, and does not stop.
   *
   * @throws CorruptIndexException naming the first file that differs from the manifest
   */
  public void verifyFiles() throws IOException {
    for (ShardInfo shard : manifest.folders()) {
      ManifestDirectory directory = directory(shard);
      for (FileInfo file : shard.files()) {
        directory.verify(file);
      }
    }
  }

  public ManifestDirectory directory(ShardInfo shard) throws IOException {
    return new ManifestDirectory(tree.folder(shard.name()), shard);
  }

  private IndexReader open(List<ShardInfo> shards) throws IOException {
    String source = tree.root().describe(Manifest.FILE_NAME);
    if (!manifest.outputFormat().equals(Manifest.NATIVE)) {
      throw new IOException(
          source
              + " describes shards in the format '"
              + manifest.outputFormat()
              + "'. They can be checked and deployed, but only native shards can be read.");
    }
    List<Directory> directories = new ArrayList<>();
    for (ShardInfo shard : shards) {
      directories.add(directory(shard));
    }
    IndexReader reader = IndexReader.open(directories);
    long listed = shards.stream().mapToLong(ShardInfo::documents).sum();
    long found = reader.numDocs();
    boolean sameSchema = manifest.schema().equals(Optional.of(reader.schema()));
    if (found != listed || !sameSchema) {
      reader.close();
      throw new CorruptIndexException(
          source,
          sameSchema
              ? "it counts " + listed + " documents where there are " + found
              : "its schema is not the shards'");
    }
    return reader;
  }
}
