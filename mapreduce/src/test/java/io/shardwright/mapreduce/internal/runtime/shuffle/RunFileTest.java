package io.shardwright.mapreduce.internal.runtime.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.Outcome;
import io.shardwright.mapreduce.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFileTest {
  /** Runs of over and under a megabyte, which a reducer holds, saves or merges early. */
  @ParameterizedTest
  @CsvSource({"3m, 64m", "3m, 2m", "200k, 1m"})
  void runsInPlaceGiveTheShardsOfShuffledRuns(String split, String buffer, @TempDir Path folder)
      throws IOException {
    Workspace work = new Workspace(folder);
    Random random = new Random(7);
    work.add(
        "a.jsonl",
        IntStream.range(0, 2_500)
            .mapToObj(i -> "{'id':'" + random.nextInt(2_000) + "','body':'" + words(random) + "'}")
            .toArray(String[]::new));
    String[] options = {
      "--shards", "2", "--split-size", split, "-Dshardwright.reduce.buffer=" + buffer, "--overwrite"
    };

    work.build(List.of(options), "-D" + RunFile.SHARED_DISK + "=false").result();
    Map<String, ByteBuffer> shuffled = Workspace.content(work.index());
    work.build(List.of(options)).result();

    assertThat(Workspace.content(work.index())).hasSize(6).isEqualTo(shuffled);
    assertThat(work.counts().get("superseded")).isPositive();
    assertThat(Outcome.inProcess("check", work.index()).code()).isZero();
  }

  private static String words(Random random) {
    return random
        .ints(400, 0, 1 << 24)
        .mapToObj(word -> Integer.toString(word, 36))
        .collect(Collectors.joining(" "));
  }
}
