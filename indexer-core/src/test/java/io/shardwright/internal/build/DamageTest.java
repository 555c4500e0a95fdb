package io.shardwright.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.index.IndexChecker;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DamageTest {
  private static final BuildPlan PLAN =
      new BuildPlan(Schema.of("id"), Optional.of("standard"), 1, DuplicateRule.last());
  private static final Document DOCUMENT =
      Document.builder().add("id", "a").add("body", "two words two").add("count", 3).build();

  @Test
  void theCheckNamesTheFileForAFlippedBitOrATruncationAnywhere() throws IOException {
    Directory shard =
        new InMemoryBuild()
            .run(PLAN, List.of(DOCUMENT, DOCUMENT.toBuilder().remove("id").add("id", "b").build()))
            .shards
            .get(0);
    for (String name : shard.list()) {
      byte[] sound = ((ArrayInput) shard.open(name)).array();
      for (int at = 0; at < sound.length; at++) {
        byte[] flipped = sound.clone();
        flipped[at] ^= (byte) (1 << at % 8);
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
          replace(shard, name, damaged);
          assertThatThrownBy(() -> IndexChecker.check(shard))
              .isInstanceOf(CorruptIndexException.class)
              .hasMessageStartingWith(shard.describe(name));
        }
      }
      replace(shard, name, sound);
    }
  }

  @Test
  void aDamagedRunNeverBecomesAShard() throws IOException {
    ByteBuilder run = new ByteBuilder();
    Schema schema;
    try (RunBuilder mapper =
        new RunBuilder(PLAN, 1, (shard, bytes, length) -> run.write(bytes, 0, length))) {
      DocumentBuffer buffer = new DocumentBuffer();
      buffer.load(DOCUMENT);
      mapper.add(0, buffer, 0, 0);
      schema = mapper.inferredTypes().resolve(PLAN);
    }
    for (int at = 0; at < run.length(); at++) {
      byte[] damaged = run.toArray();
      damaged[at] ^= (byte) (1 << at % 8);
      Directory target = new MemoryDirectory();
      try (ShardWriter reducer =
          new ShardWriter(
              target, new MemoryDirectory(), schema, PLAN.duplicates(), 1, 1 << 20, () -> {})) {
        assertThatThrownBy(
                () -> {
                  reducer.addRun(new ArrayInput("a run", damaged));
                  reducer.finish();
                })
            .isInstanceOf(CorruptIndexException.class);
      }
      assertThat(target.list()).isEmpty();
    }
  }

  private static void replace(Directory directory, String name, byte[] content) throws IOException {
    directory.delete(name);
    try (OutputStream out = directory.create(name)) {
      out.write(content);
    }
  }
}
