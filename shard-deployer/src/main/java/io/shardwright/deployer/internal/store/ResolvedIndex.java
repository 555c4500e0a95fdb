package io.shardwright.deployer.internal.store;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.build.output.ShardSet;
import io.shardwright.internal.index.commit.Commit;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.util.List;

/** What an INDEX argument leads to. */
public sealed interface ResolvedIndex {
  static ResolvedIndex at(Folder named) throws IOException {
    if (isSingle(named)) {
      return new Single(named, Commit.required(named.root()));
    }
    IndexLocation location = IndexLocation.resolve(named);
    return new Sharded(location, ShardSet.open(location.folder()));
  }

  static boolean isSingle(Folder named) throws IOException {
    return !IndexFiles.generations(named.list().stream().map(Volume.FileEntry::name).toList())
        .isEmpty();
  }

  List<ShardInfo> shards();

  IndexReader openReader() throws IOException;

  IndexReader openShard(int number) throws IOException;

  void verifyFiles() throws IOException;

  default long bytes() {
    return shards().stream().mapToLong(ShardInfo::bytes).sum();
  }

  /** A build, or a version in a store. */
  record Sharded(IndexLocation location, ShardSet set) implements ResolvedIndex {
    @Override
    public List<ShardInfo> shards() {
      return set.manifest().shards();
    }

    @Override
    public IndexReader openReader() throws IOException {
      return set.openReader();
    }

    @Override
    public IndexReader openShard(int number) throws IOException {
      return set.openShard(number);
    }

    @Override
    public void verifyFiles() throws IOException {
      set.verifyFiles();
    }

    @Override
    public long bytes() {
      return set.manifest().bytes();
    }
  }

  /** One shard by itself, or an index that the library wrote. */
  record Single(Folder folder, Commit commit) implements ResolvedIndex {
    @Override
    public List<ShardInfo> shards() {
      String name = folder.path().getName();
      return List.of(
          new ShardInfo(
              name.matches("shard-[0-9]{5}") ? name : "index", commit.numDocs(), commit.files()));
    }

    @Override
    public IndexReader openReader() throws IOException {
      return IndexReader.open(folder.root());
    }

    @Override
    public IndexReader openShard(int number) throws IOException {
      return openReader();
    }

    @Override
    public void verifyFiles() throws IOException {
      for (FileInfo file : commit.files()) {
        try (IndexInput input = folder.root().open(file.name())) {
          file.verify(input);
        }
      }
    }
  }
}
