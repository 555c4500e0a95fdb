package io.shardwright.mapreduce.internal.input.spi;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Recognizes a folder that is a table, and so must not be read file by file. */
public interface TableFormat {
  /**
   * Returns the table, pinned to its present version, or nothing if the folder is none.
   *
   * @param name its path below the deepest folder that holds every input, for generated ids
   * @param entries the names in the folder, hidden ones too
   */
  Optional<InputSource> open(Path folder, String name, Set<String> entries, Configuration conf)
      throws IOException;
}
