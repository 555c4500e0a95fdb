package io.shardwright.mapreduce.internal.runtime.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.hadoop.io.WritableUtils;
import org.junit.jupiter.api.Test;

class ChunkKeyTest {
  @Test
  void bytesSortAsKeysDo() {
    Random random = new Random(3);
    for (int i = 0; i < 2_000; i++) {
      ChunkKey left = randomKey(random);
      ChunkKey right = randomKey(random);
      byte[] first = WritableUtils.toByteArray(left);
      byte[] second = WritableUtils.toByteArray(right);

      int raw =
          new ChunkKey.ByteComparator().compare(first, 0, first.length, second, 0, second.length);

      assertThat(Integer.signum(raw))
          .as("%s and %s", left, right)
          .isEqualTo(Integer.signum(left.compareTo(right)));
    }
  }

  @Test
  void theLastSplitsTypesComeBeforeTheFirstSplitsRun() {
    assertThat(new ChunkKey(0, MessageKind.INFERRED_TYPES, 9, 9, 0))
        .isLessThan(new ChunkKey(0, MessageKind.RUN, 0, 0, 0));
  }

  private static ChunkKey randomKey(Random random) {
    int[] edges = {0, 127, 128, 1 << 16, Integer.MAX_VALUE};
    int[] parts = random.ints(4, 0, edges.length).map(n -> edges[n]).toArray();
    return new ChunkKey(
        parts[0], MessageKind.ofCode(random.nextInt(3)), parts[1], parts[2], parts[3]);
  }
}
