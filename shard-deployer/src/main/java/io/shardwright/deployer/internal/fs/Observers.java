package io.shardwright.deployer.internal.fs;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** Observer NameNodes show a client its own writes at once, but those of others after a delay. */
final class Observers {
  private static final String PROXY_PROVIDER = "dfs.client.failover.proxy.provider.";
  private static final String THROUGH_ROUTERS = "dfs.client.rbf.observer.read.enable";

  private Observers() {}

  /** Returns whether a client sends its reads to observers. */
  static boolean areReadBy(FileSystem client) {
    if (!(client instanceof DistributedFileSystem) || MountTable.isView(client)) {
      return false;
    }
    Configuration configuration = client.getConf();
    Class<?> provider = configuration.getClass(PROXY_PROVIDER + client.getUri().getHost(), null);
    // By name, since each release of Hadoop has another set of these classes.
    for (; provider != null; provider = provider.getSuperclass()) {
      if (provider.getSimpleName().contains("ObserverRead")) {
        return true;
      }
    }
    return configuration.getBoolean(THROUGH_ROUTERS, false);
  }

  /** Makes a client's next reads see all that is complete now. */
  static void catchUp(FileSystem client) throws IOException {
    if (areReadBy(client)) {
      client.msync();
    }
  }
}
