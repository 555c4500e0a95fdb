package io.shardwright.internal.codec.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.bytes.Words;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SectionFileTest {
  private final Directory scratch = new MemoryDirectory();
  private final ByteBuilder bytes = new ByteBuilder();

  private DeferredSection spilled(byte[] content) throws IOException {
    DeferredSection side = new DeferredSection(scratch, "side.tmp");
    for (int at = 0; at < content.length; at += 1000) {
      side.write(content, at, 1000);
    }
    assertThat(scratch.list()).containsExactly("side.tmp");
    return side;
  }

  @Test
  void aLargeSideSectionPassesThroughTheScratchDirectory() throws IOException {
    byte[] content = new byte[9_000_000];
    new Random(3).nextBytes(content);
    SectionWriter writer = new SectionWriter(bytes);
    DeferredSection side = spilled(content);
    writer.buffer().writeString("first");
    writer.endSection("a");
    side.moveTo(writer, "b");
    FileInfo info = writer.finish("f");

    assertThat(scratch.list()).isEmpty();
    IndexInput input = new ArrayInput("f", bytes.toArray());
    assertThat(FileInfo.of("f", input)).isEqualTo(info);
    SectionFile file = new SectionFile(input);
    assertThat(file.verifiedSection("a").reader().readString()).isEqualTo("first");
    byte[] read = new byte[content.length];
    file.verifiedSection("b").reader().readBytes(read, 0, read.length);
    assertThat(Arrays.mismatch(read, content)).isEqualTo(-1);
  }

  @Test
  void damageToAScratchFileIsNotSealedIntoASegment(@TempDir Path folder) throws IOException {
    DeferredSection side = new DeferredSection(FileDirectory.unmapped(folder), "side.tmp");
    side.write(new byte[5_000_000], 0, 5_000_000);
    Files.write(folder.resolve("side.tmp"), new byte[] {1}, StandardOpenOption.WRITE);
    assertThatThrownBy(() -> side.moveTo(new SectionWriter(bytes), "b"))
        .hasMessageContaining("side.tmp is damaged");
  }

  @Test
  void refusesANewerVersionByName() throws IOException {
    new SectionWriter(bytes).finish("f");
    byte[] file = bytes.toArray();
    Words.setInt(file, 4, 2);
    assertThatThrownBy(() -> new SectionFile(new ArrayInput("f", file)))
        .hasMessageStartingWith("f is damaged");
    CRC32C checksum = new CRC32C();
    checksum.update(file, 0, file.length - 8);
    Words.setInt(file, file.length - 8, (int) checksum.getValue());
    assertThatThrownBy(() -> new SectionFile(new ArrayInput("f", file)))
        .isInstanceOf(UnsupportedFormatException.class)
        .hasMessageContaining("format version 2");
  }
}
