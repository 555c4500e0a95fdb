package io.shardwright.deployer.internal.serve.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.content.ContentCall;
import io.shardwright.content.ContentShard;
import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.serve.node.TestNode;
import io.shardwright.deployer.internal.serve.node.TestStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.MapFile;
import org.apache.hadoop.io.MapWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableComparable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MapFileServerTest {
  @TempDir Path home;

  private Path write(
      String name,
      SequenceFile.CompressionType compression,
      IntFunction<WritableComparable<?>> keys,
      IntFunction<Writable> values)
      throws IOException {
    Path folder = home.resolve(name);
    try (MapFile.Writer writer =
        new MapFile.Writer(
            new Configuration(),
            Folder.local(folder).path(),
            MapFile.Writer.keyClass(keys.apply(0).getClass().asSubclass(WritableComparable.class)),
            MapFile.Writer.valueClass(values.apply(0).getClass()),
            MapFile.Writer.compression(compression))) {
      for (int i = 0; i < 500; i++) {
        writer.append(keys.apply(i), values.apply(i));
      }
    }
    return folder;
  }

  private static Optional<String> get(ContentShard shard, String key) throws IOException {
    return shard.answer(new ContentCall("get", key, Duration.ofMinutes(1)));
  }

  @ParameterizedTest
  @EnumSource
  void findsKeysInAnyOrder(SequenceFile.CompressionType compression) throws IOException {
    Path folder =
        write(
            "numbers",
            compression,
            i -> new LongWritable(2L * i),
            i -> new BytesWritable(new byte[] {(byte) i}));
    try (ContentShard shard = new MapFileServer().open(folder)) {
      assertThat(get(shard, "998")).contains("8w==");
      assertThat(get(shard, "0")).contains("AA==");
      for (String absent : List.of("-1", "501", "1000")) {
        assertThat(get(shard, absent)).isEmpty();
      }
      assertThatThrownBy(() -> get(shard, "x"))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("LongWritable");
      assertThatThrownBy(() -> shard.answer(new ContentCall("put", "1", Duration.ZERO)))
          .hasMessageContaining("Call 'get'");
    }
  }

  @Test
  void everyNodeServesAJobsMapFiles() throws Exception {
    for (int part = 0; part < 2; part++) {
      String prefix = "key " + part + " ";
      write(
          "out/part-r-0000" + part,
          SequenceFile.CompressionType.BLOCK,
          i -> new Text(prefix + (1000 + i)),
          i -> new Text("caf\u00e9 " + i));
    }
    TestStore store = new TestStore(home);
    Run.of(
            Commands.standard(),
            "deploy",
            home.resolve("out"),
            "--content",
            "mapfile",
            "--store",
            store.path,
            "--name",
            "table")
        .succeeded();
    store.deploy("books", 3, "whale");
    try (TestNode node = new TestNode(store, home.resolve("data: odd"))) {
      node.awaitVersion("table", 1);
      node.awaitVersion("books", 1);
      assertThat(node.get("/v1/indexes/table/call?method=get&argument=key+1+1007").body())
          .isEqualTo("{\"results\":{\"part-r-00001\":\"caf\u00e9 7\"},\"errors\":{}}\n");
      node.get("/v1/indexes/books/call?method=get").refused(400, "bad_request", "search index");
    }
  }

  @Test
  void aHeaderMayNameOnlyPlainWritablesAndHadoopsCodecs() throws IOException {
    Path maps =
        write("maps", SequenceFile.CompressionType.NONE, LongWritable::new, i -> new MapWritable());
    assertThatThrownBy(() -> new MapFileServer().open(maps))
        .hasMessageContainingAll("'data'", "MapWritable", "loads only");

    Path folder =
        write("plain", SequenceFile.CompressionType.BLOCK, LongWritable::new, i -> new Text());
    for (String name : List.of("data", "index")) {
      byte[] sound = Files.readAllBytes(folder.resolve(name));
      for (String word : List.of("LongWritable", "DefaultCodec")) {
        String changed =
            new String(sound, StandardCharsets.ISO_8859_1).replace(word, "AnotherClass");
        Files.write(folder.resolve(name), changed.getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> new MapFileServer().open(folder))
            .hasMessageContainingAll("'" + name + "' names the", "AnotherClass");
      }
      Files.write(folder.resolve(name), sound);
    }
    Files.delete(folder.resolve("index"));
    assertThatThrownBy(() -> new MapFileServer().open(folder))
        .hasMessageContaining("'index' is missing");
  }
}
