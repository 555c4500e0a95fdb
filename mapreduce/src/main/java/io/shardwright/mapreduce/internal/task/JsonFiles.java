package io.shardwright.mapreduce.internal.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The small files by which tasks speak to the committer and the client. */
final class JsonFiles {
  private static final String SUFFIX = ".json";

  private JsonFiles() {}

  interface Decoder<T> {
    T read(JsonValue json) throws IOException;
  }

  /** Writes a file, which a reader sees whole or not at all. */
  static void write(Directory folder, String name, Map<String, Object> json) throws IOException {
    try (OutputStream out = folder.create(name)) {
      out.write(Json.compact(json).getBytes(UTF_8));
    }
    folder.rename(name, name + SUFFIX);
  }

  /** Reads the files of a folder, in the order of their names. */
  static <T> List<T> readAll(Folder folder, Decoder<T> reader) throws IOException {
    List<T> all = new ArrayList<>();
    for (Volume.FileEntry entry : folder.list()) {
      if (entry.name().endsWith(SUFFIX)) {
        all.add(reader.read(Json.parse(entry.name(), folder.read(entry.name()))));
      }
    }
    return all;
  }
}
