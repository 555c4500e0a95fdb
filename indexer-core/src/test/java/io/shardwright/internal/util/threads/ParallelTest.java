package io.shardwright.internal.util.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void resultsHaveTheOrderOfTheItems() throws Exception {
    List<Integer> items = IntStream.range(0, 100).boxed().toList();
    assertThat(Parallel.map(4, items, item -> item)).isEqualTo(items);
  }

  @Test
  void nothingStartsAfterAFailure() {
    List<Integer> started = new ArrayList<>();
    IOException failure = new IOException("Second");
    Parallel.IoFunction<Integer, Boolean> function =
        item -> {
          if (item == 2) {
            throw failure;
          }
          return started.add(item);
        };
    assertThatThrownBy(() -> Parallel.map(1, List.of(1, 2, 3), function)).isSameAs(failure);
    assertThat(started).containsExactly(1);
  }
}
