package io.shardwright.internal.util.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.store.ArrayInput;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ByteReaderTest {
  /** A file that is not in memory as far as a reader can tell, with a tiny window. */
  private static Slice windowed(ByteBuilder content) {
    ArrayInput bytes = new ArrayInput("f", content.toArray());
    IndexInput input =
        new IndexInput() {
          @Override
          public String description() {
            return "f";
          }

          @Override
          public long length() {
            return bytes.length();
          }

          @Override
          public void read(long position, byte[] target, int offset, int length)
              throws IOException {
            bytes.read(position, target, offset, length);
          }

          @Override
          public int readAhead() {
            return 3;
          }

          @Override
          public void close() {}
        };
    return new Slice(input, 0, input.length());
  }

  @Test
  void readsNumbersOfEveryLengthAfterAnySeek() throws IOException {
    Random random = new Random(1);
    long[] values = random.longs(3000).map(value -> value >> random.nextInt(64)).toArray();
    int[] starts = new int[values.length];
    ByteBuilder out = new ByteBuilder();
    for (int i = 0; i < values.length; i++) {
      starts[i] = out.length();
      out.writeVInt((int) values[i]);
      out.writeVLong(values[i]);
      out.writeZigZag(values[i]);
    }
    ByteReader in = windowed(out).reader();
    for (int round = 0; round < 3000; round++) {
      int from = random.nextInt(values.length - 50);
      int passed = random.nextInt(50);
      in.seek(starts[from]);
      ByteBuilder copy = new ByteBuilder();
      in.passVInts(3L * passed, copy);
      assertThat(copy.toArray())
          .isEqualTo(Arrays.copyOfRange(out.array(), starts[from], starts[from + passed]));
      long value = values[from + passed];
      assertThat(in.readVInt()).isEqualTo((int) value);
      assertThat(in.readVLong()).isEqualTo(value);
      assertThat(in.readZigZag()).isEqualTo(value);
    }
  }

  @Test
  void neverReadsPastItsRange() {
    Slice file = Slice.of("f", new byte[] {-1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    assertThatThrownBy(() -> file.part(0, 3).reader().readVInt())
        .hasMessageStartingWith("f is damaged");
    assertThatThrownBy(() -> file.part(0, 3).reader().passVInts(1, null))
        .hasMessageStartingWith("f is damaged");
    assertThatThrownBy(() -> file.reader().readString()).hasMessageStartingWith("f is damaged");
    assertThatThrownBy(() -> file.reader().seek(13)).hasMessageStartingWith("f is damaged");
  }
}
