package io.shardwright.mapreduce.internal.runtime.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.Workspace;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncryptedDirectoryTest {
  private static final String ENCRYPT = "mapreduce.job.encrypted-intermediate-data";

  @TempDir Path folder;

  @Test
  void readsFromAnyPositionWhatTheDiskDoesNotShow() throws IOException {
    Configuration job = new Configuration(false);
    job.setBoolean(ENCRYPT, true);
    Directory scratch = EncryptedDirectory.ifWanted(FileDirectory.unmapped(folder), job);
    byte[] plain = "a secret text ".repeat(20_000).getBytes(UTF_8);
    for (String name : List.of("first", "second")) {
      try (OutputStream out = scratch.create(name)) {
        out.write(plain[0]);
        out.write(plain, 1, plain.length - 1);
      }
    }
    String stored = Files.readString(folder.resolve("first"), StandardCharsets.ISO_8859_1);
    assertThat(stored).hasSize(plain.length).doesNotContain("secret");
    assertThat(Files.mismatch(folder.resolve("first"), folder.resolve("second"))).isNotNegative();
    Random random = new Random(3);
    try (IndexInput in = scratch.open("second")) {
      for (int i = 0; i < 200; i++) {
        int start = random.nextInt(plain.length);
        byte[] part = new byte[Math.min(plain.length - start, random.nextInt(100_000))];
        in.read(start, part, 0, part.length);
        assertThat(part).isEqualTo(Arrays.copyOfRange(plain, start, start + part.length));
      }
    }
  }

  @Test
  void encryptionChangesNoByteOfTheIndex() throws IOException {
    Workspace work = new Workspace(folder);
    work.addRandom("a.jsonl", 0, 3_000);
    List<Object> options =
        List.of(
            "--overwrite", "--shards", 2, "--split-size", "60k", "-Dshardwright.reduce.buffer=50k");
    work.build(options).result();
    Map<String, ByteBuffer> plain = Workspace.content(work.index());
    work.build(options, "-D" + ENCRYPT + "=true").result();
    assertThat(Workspace.content(work.index())).isEqualTo(plain);
  }
}
