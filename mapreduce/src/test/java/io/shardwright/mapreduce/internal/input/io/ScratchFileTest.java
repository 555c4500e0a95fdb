package io.shardwright.mapreduce.internal.input.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScratchFileTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void holdsPlainBytesOnlyIfTheJobDoesNotEncrypt(boolean encrypted, @TempDir Path folder)
      throws IOException {
    Configuration conf = new Configuration(false);
    conf.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypted);
    RawFile source = new RawFile(new InputFile(new org.apache.hadoop.fs.Path("a"), "a", 0), conf);
    Path file = Files.createFile(folder.resolve("scratch"));
    Path link = Files.createLink(folder.resolve("link"), file);
    byte[] plain = "a secret.".repeat(20_000).getBytes(ISO_8859_1);

    try (ScratchFile scratch = new ScratchFile(source, file)) {
      scratch.append(new ByteArrayInputStream(plain, 0, 13));
      scratch.append(new ByteArrayInputStream(plain, 13, plain.length));
      assertThat(link).hasSize(plain.length);
      assertThat(Files.readString(link, ISO_8859_1).contains("secret")).isEqualTo(!encrypted);

      assertThat(scratch.readAllBytes()).isEqualTo(plain);
      for (int from : new Random(1).ints(50, 0, plain.length - 99).toArray()) {
        scratch.seek(from);
        assertThat(scratch.readNBytes(99)).isEqualTo(Arrays.copyOfRange(plain, from, from + 99));
      }
    }
    assertThat(file).doesNotExist();
  }
}
