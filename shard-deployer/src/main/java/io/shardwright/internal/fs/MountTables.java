package io.shardwright.internal.fs;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Keeps the mount table, and so the client, of each file system that is asked for. Thread-safe. */
final class MountTables {
  private final Configuration configuration;
  private final Map<String, MountTable> tables = new ConcurrentHashMap<>();

  MountTables(Configuration configuration) {
    this.configuration = configuration;
  }

  /** Making a client fails while the name of its server is unknown, and is then tried again. */
  MountTable of(Path path) throws IOException {
    URI uri = path.toUri();
    String key = uri.getScheme() + "://" + uri.getAuthority();
    MountTable table = tables.get(key);
    if (table == null) {
      table = MountTable.of(path.getFileSystem(configuration));
      tables.put(key, table);
    }
    return table;
  }
}
