package io.shardwright.internal.util.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BitPackingTest {
  private final Random random = new Random(2);

  @Test
  void packsIntsOfEveryWidth() {
    for (int width = 0; width <= 32; width++) {
      int largest = (int) ((1L << width) - 1);
      int[] values = random.ints(128).map(value -> value & largest).toArray();
      values[77] = largest;
      ByteBuilder out = new ByteBuilder();
      BitPacking.write(values, 128, out);
      assertThat(out.length()).isEqualTo(1 + 16 * width);
      int[] unpacked = new int[128];
      BitPacking.read(out.array(), 1, out.array()[0], 0, unpacked, 128);
      assertThat(unpacked).isEqualTo(values);
    }
  }

  @Test
  void packsLongsOfEveryWidth() {
    for (int bits = 0; bits <= 64; bits++) {
      long largest = bits == 0 ? 0 : -1L >>> (64 - bits);
      long[] values = random.longs(37).map(value -> Long.MIN_VALUE + (value & largest)).toArray();
      int width = BitPacking.width(largest);
      ByteBuilder out = new ByteBuilder();
      BitPacking.write(values, values.length, Long.MIN_VALUE, width, out);
      for (int i = 0; i < values.length; i++) {
        assertThat(Long.MIN_VALUE + BitPacking.get(out.array(), 0, width, i)).isEqualTo(values[i]);
      }
    }
  }
}
