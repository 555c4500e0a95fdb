package io.shardwright.internal.util.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SealedJsonTest {
  private final byte[] file = SealedJson.write(1, Map.of("words", List.of("é", 7L)));

  private static Object read(byte[] bytes) throws IOException {
    return SealedJson.read("f.json", bytes, 1, root -> root.get("words").toPlain());
  }

  @Test
  void readsWhatItWrites() throws IOException {
    assertThat(read(file)).isEqualTo(List.of("é", 7L));
  }

  @Test
  void noticesEveryFlippedBitAndTruncation() {
    for (int bit = 0; bit < file.length * 8; bit++) {
      byte[] flipped = file.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      assertThatThrownBy(() -> read(flipped)).hasMessageStartingWith("f.json is damaged");
    }
    for (int length = 0; length < file.length; length++) {
      byte[] cut = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> read(cut)).hasMessageStartingWith("f.json is damaged");
    }
  }

  @Test
  void refusesANewerVersionByName() {
    assertThatThrownBy(() -> read(SealedJson.write(2, Map.of())))
        .isInstanceOf(UnsupportedFormatException.class)
        .hasMessageContaining("format version 2");
  }
}
