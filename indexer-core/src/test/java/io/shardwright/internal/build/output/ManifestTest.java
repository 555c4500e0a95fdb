package io.shardwright.internal.build.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.json.SealedJson;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.MemoryDirectory;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
  private static final Schema SCHEMA = Schema.of("id", Field.text("body", "english"));
  private static final Manifest MANIFEST =
      Manifest.of(
          SCHEMA,
          List.of(
              new ShardInfo(
                  "shard-00000",
                  3,
                  List.of(new FileInfo("b", 5L << 32, -1), new FileInfo("a", 0, 0))),
              new ShardInfo("shard-00001", 0, List.of())));

  @TempDir Path folder;

  @Test
  void survivesARoundTrip() throws IOException {
    MANIFEST.write(directory());
    Manifest read = Manifest.read(directory());
    assertThat(read).isEqualTo(MANIFEST);
    assertThat(read.bytes()).isEqualTo(5L << 32);
    assertThat(read.routing()).contains(Routing.compositeId(2));
    assertThat(folder.resolve(Manifest.FILE_NAME)).content().contains("\"80000000-ffffffff\"");
  }

  @Test
  void noticesEveryFlippedBitAndTruncation() throws IOException {
    MANIFEST.write(directory());
    byte[] sound = Files.readAllBytes(folder.resolve(Manifest.FILE_NAME));
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
        assertThatThrownBy(() -> read(damaged))
            .isInstanceOf(CorruptIndexException.class)
            .hasMessageContaining(Manifest.FILE_NAME);
      }
    }
  }

  @Test
  void refusesANewerVersionByName() {
    assertThatThrownBy(() -> read(SealedJson.write(2, Map.of())))
        .isInstanceOf(UnsupportedFormatException.class)
        .hasMessageContaining("_manifest.json has format version 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "..", "../x", "a/b", "/etc", "a\\b", "hdfs:x", "a\n"})
  void refusesNamesThatCouldLeadOutside(String name) {
    assertThatThrownBy(() -> read(otherContent(name, "data"))).hasMessageContaining("plain folder");
    assertThatThrownBy(() -> read(otherContent("part", name))).hasMessageContaining("plain file");
  }

  @Test
  void describesOtherContentToo() throws IOException {
    Manifest manifest = read(otherContent("part-0", "data"));
    assertThat(manifest.outputFormat()).isEqualTo("mapfile");
    assertThat(manifest.schema()).isEmpty();
    assertThat(manifest.routing()).isEmpty();
  }

  @Test
  void reportKeepsItsDetails() throws IOException {
    BuildReport report =
        new BuildReport(
            Instant.parse("2026-01-02T03:04:05.678Z"),
            Instant.parse("2026-01-02T03:05:00Z"),
            Map.of("records", Long.MAX_VALUE),
            Map.of("inputs", List.of("a", "b")));
    report.write(directory());
    assertThat(BuildReport.read(directory())).isEqualTo(report);
  }

  private static byte[] otherContent(String shard, String file) {
    Object entry = Map.of("name", file, "length", 1, "checksum", "00000000");
    Object shards = List.of(Map.of("name", shard, "documents", 0, "files", List.of(entry)));
    return SealedJson.write(1, Map.of("outputFormat", "mapfile", "shards", shards));
  }

  private static Manifest read(byte[] bytes) throws IOException {
    Directory directory = new MemoryDirectory();
    try (OutputStream out = directory.create(Manifest.FILE_NAME)) {
      out.write(bytes);
    }
    return Manifest.read(directory);
  }

  private Directory directory() {
    return FileDirectory.unmapped(folder);
  }
}
