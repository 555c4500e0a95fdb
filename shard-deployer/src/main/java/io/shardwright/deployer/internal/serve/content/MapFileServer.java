package io.shardwright.deployer.internal.serve.content;

import io.shardwright.content.ContentCall;
import io.shardwright.content.ContentServer;
import io.shardwright.content.ContentShard;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.internal.util.bytes.Closeables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.MapFile;
import org.apache.hadoop.io.Writable;

/** Looks keys up in shards that are each one MapFile, as MapFileOutputFormat writes them. */
final class MapFileServer implements ContentServer {
  @Override
  public String kind() {
    return "mapfile";
  }

  @Override
  public ContentShard open(Path folder) throws IOException {
    MapFileHeader data = MapFileHeader.read(folder.resolve(MapFile.DATA_FILE_NAME));
    MapFileHeader index = MapFileHeader.read(folder.resolve(MapFile.INDEX_FILE_NAME));
    if (!index.equals(new MapFileHeader(data.key(), PlainWritable.LONG))) {
      throw new IOException("The file 'index' is not the index of 'data'");
    }
    MapFile.Reader reader = new MapFile.Reader(Folder.local(folder).path(), new Configuration());
    try {
      reader.midKey(); // This loads the index.
      return new MapFileShard(reader, data);
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, List.of(reader));
      throw e;
    }
  }

  /** The reader has one position, and takes its callers in turn. */
  private record MapFileShard(MapFile.Reader reader, MapFileHeader types) implements ContentShard {
    @Override
    public Optional<String> answer(ContentCall call) throws IOException {
      if (!call.method().equals("get")) {
        throw new IllegalArgumentException(
            "A MapFile has no method '" + call.method() + "'. Call 'get', with a key.");
      }
      Writable value = reader.get(types.key().parse(call.argument()), types.value().create());
      return Optional.ofNullable(value).map(types.value()::format);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
