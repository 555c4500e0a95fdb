package io.shardwright.deployer.internal.fs;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.store.Builds;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSystemInputTest {
  private static final int MEGABYTE = 1 << 20;
  private static final byte[] CONTENT = new byte[8 * MEGABYTE + 77];
  private static final AtomicLong CALLS = new AtomicLong();
  private static final AtomicLong BYTES = new AtomicLong();

  static {
    new Random(1).nextBytes(CONTENT);
  }

  @BeforeEach
  void resetCounts() {
    CALLS.set(0);
    BYTES.set(0);
  }

  @Test
  void threadsReadTheRightBytesThroughASmallCache() throws IOException {
    try (IndexInput input = open(new BlockCache(MEGABYTE / 4))) {
      IntStream.range(0, 4)
          .parallel()
          .forEach(
              seed -> {
                Random random = new Random(seed);
                for (int round = 0; round < 300; round++) {
                  int count = random.nextInt(1 << random.nextInt(22));
                  int last = CONTENT.length - count;
                  assertReads(input, round % 10 == 0 ? last : random.nextInt(last), count);
                }
              });
    }
  }

  @Test
  void interleavedReadersEachGetLongFetches() throws IOException {
    try (IndexInput input = open(new BlockCache(6 * MEGABYTE))) {
      for (int position = 0; position < 4 * MEGABYTE; position += 128) {
        assertReads(input, position, 128);
        assertReads(input, 4 * MEGABYTE + position, 128);
      }
    }
    assertThat(CALLS.get()).isLessThanOrEqualTo(16);
    assertThat(BYTES.get()).isLessThan(10 * MEGABYTE);
  }

  @Test
  void aLookupIsOneShortCall() throws IOException {
    try (IndexInput input = open(new BlockCache(MEGABYTE))) {
      assertReads(input, 3 * MEGABYTE - 10, 1000);
      assertReads(input, 3 * MEGABYTE - 500, 1000);
    }
    assertThat(CALLS).hasValue(1);
    assertThat(BYTES).hasValue(128 << 10);
  }

  @Test
  void thousandsOfFilesShareOneBound() throws IOException {
    BlockCache cache = new BlockCache(4 * MEGABYTE);
    List<IndexInput> inputs = new ArrayList<>();
    for (int i = 0; i < 2_000; i++) {
      inputs.add(open(cache));
      assertReads(inputs.get(i), i * 1000, 10);
      assertThat(cache.size()).isBetween(1L, 4L * MEGABYTE);
    }
    for (IndexInput input : inputs) {
      input.close();
    }
    assertThat(cache.size()).isZero();
  }

  @Test
  void commandsMakeNoCallPerTerm(@TempDir java.nio.file.Path disk) throws IOException {
    Builds.write(Folder.local(disk.resolve("index")), 1, 5_000, "whale", 0);
    for (String command : List.of("check", "dump", "inspect")) {
      resetCounts();
      Run.of(
              Commands.standard(),
              "-D",
              "fs.counted.impl=" + CountedFileSystem.class.getName(),
              command,
              "counted://" + disk.resolve("index"))
          .succeeded();
      assertThat(CALLS.get()).as(command).isBetween(1L, 30L);
    }
  }

  private static IndexInput open(BlockCache cache) {
    return new FileSystemInput(
        "file", CONTENT.length, new FSDataInputStream(new CountedStream(CONTENT)), cache);
  }

  private static void assertReads(IndexInput input, int position, int count) {
    byte[] bytes = new byte[count + 3];
    try {
      input.read(position, bytes, 3, count);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    assertThat(Arrays.mismatch(bytes, 3, count + 3, CONTENT, position, position + count))
        .as("%d bytes at %d", count, position)
        .isEqualTo(-1);
  }

  /** The local disk, where positioned reads are counted. */
  public static final class CountedFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("counted:///");
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
      return new FSDataInputStream(
          new CountedStream(Files.readAllBytes(pathToFile(file).toPath())));
    }
  }

  private static final class CountedStream extends FSInputStream {
    private final byte[] content;
    private int at;

    CountedStream(byte[] content) {
      this.content = content;
    }

    @Override
    public int read(long position, byte[] target, int offset, int count) {
      CALLS.incrementAndGet();
      BYTES.addAndGet(count);
      System.arraycopy(content, (int) position, target, offset, count);
      return count;
    }

    @Override
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    public int read() {
      return at < content.length ? content[at++] & 0xFF : -1;
    }

    @Override
    public void seek(long position) {
      at = (int) position;
    }

    @Override
    public long getPos() {
      return at;
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }
  }
}
