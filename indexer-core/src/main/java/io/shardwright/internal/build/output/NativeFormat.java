package io.shardwright.internal.build.output;

import io.shardwright.index.IndexChecker;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.index.commit.IndexFiles;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.routing.Routing;
import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Shards that this library reads. */
public final class NativeFormat implements ShardFormat {
  public static final ShardFormat INSTANCE = new NativeFormat();

  private NativeFormat() {}

  @Override
  public String name() {
    return Manifest.NATIVE;
  }

  @Override
  public Routing routing(int shards) {
    return Routing.compositeId(shards);
  }

  @Override
  public Writer newWriter(ShardOutput output) {
    return new Writer() {
      @Override
      public List<FileInfo> write(List<List<SegmentView>> groups) throws IOException {
        return output.writeNew(groups).files();
      }

      @Override
      public long roundedValues() {
        return 0;
      }
    };
  }

  @Override
  public Converted convert(IndexReader shard, Directory target, Runnable progress)
      throws IOException {
    throw new FormatLimitException("The index is native already. Copy its folder.");
  }

  @Override
  public Completed complete(FolderTree index, Shards shards) {
    return new Completed(Manifest.of(name(), shards, List.of()), Map.of());
  }

  @Override
  public boolean recognizes(List<String> files) {
    return !IndexFiles.generations(files).isEmpty();
  }

  @Override
  public List<String> checkShard(ShardSet index, int number, String path) throws IOException {
    IndexChecker.check(index.directory(index.manifest().shards().get(number)));
    try (IndexReader reader = index.openShard(number)) {
      return IdChecker.check(reader, index.manifest().routing().orElseThrow(), number);
    }
  }
}
