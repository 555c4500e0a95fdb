package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.Build;
import io.shardwright.hadoop.HadoopDirectory;
import io.shardwright.internal.build.BaseShard;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.mapreduce.internal.config.Rebuild;
import io.shardwright.routing.Routing;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;

/** The base, as a task sees it. */
final class BaseReader {
  private final Folder folder;
  private final Configuration configuration;
  private final Manifest manifest;

  /** Reads the manifest, which must be the one that the client saw. */
  BaseReader(Rebuild rebuild, Configuration configuration) throws IOException {
    this.configuration = configuration;
    folder = Folder.of(rebuild.base(), configuration);
    Build build = Build.at(folder);
    if (!build.digest().equals(rebuild.lineage().digests().get(0))) {
      throw BuildFailure.of(
          BuildFailure.Kind.OTHER,
          "The base " + folder + " was replaced during the build. Build again.");
    }
    manifest = build.manifest();
  }

  Routing routing() {
    return manifest.routing().orElseThrow();
  }

  BaseShard shard(int number, Runnable progress) throws IOException {
    ShardInfo shard = manifest.shards().get(number);
    return new BaseShard(
        HadoopDirectory.unmapped(folder.child(shard.name()), configuration),
        shard.files(),
        progress);
  }
}
