package io.shardwright.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.index.IndexChecker;
import io.shardwright.index.IndexReader;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.schema.Schema;
import io.shardwright.segment.SegmentReader;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RebuildTest {
  private static final Schema SCHEMA = RandomDocuments.SCHEMA;

  @Test
  void aNewShardHoldsAllOfItsDocumentsFromMoreSegmentsThanOneMergeTakes() throws IOException {
    List<Document> documents = new RandomDocuments(1).next(1500, 0);
    List<Document> changes = new RandomDocuments(2).next(200, 0);
    Directory updated = update(build(documents, 1).get(0), changes, OptionalInt.empty());
    List<Document> others =
        documents.stream()
            .map(one -> one.toBuilder().remove("id").add("id", "o" + one.values("id")).build())
            .toList();
    List<Document> expected = new ArrayList<>(documents.subList(changes.size(), documents.size()));
    expected.addAll(changes);
    List<Directory> shards = new ArrayList<>(List.of(updated));
    shards.addAll(build(others, 2 * RunMerger.FAN_IN));
    others.stream()
        .sorted(Comparator.comparingInt(one -> InMemoryBuild.shardOf(one, 2 * RunMerger.FAN_IN)))
        .forEach(expected::add);
    expected.removeIf(one -> one.values("id").get(0).toString().contains("7"));

    Directory result =
        reshard(shards, (id, length) -> !new String(id, 0, length, UTF_8).contains("7"));

    IndexChecker.check(result);
    try (IndexReader reader = IndexReader.open(result)) {
      SegmentReader segment = reader.segments().get(0);
      SegmentModel.assertHolds(segment, SCHEMA, expected, new Random(3));
      for (int doc = 0; doc < expected.size(); doc++) {
        assertThat(segment.version(doc)).isEqualTo(changes.contains(expected.get(doc)) ? 2 : 1);
      }
      assertThat(reader.version("d3")).hasValue(2);
      assertThat(reader.version("d7")).isEmpty();
    }
  }

  @Test
  void aFullBuildSpendsNoByteOnVersions() throws IOException {
    try (IndexReader reader = IndexReader.open(build(named(0, 3), 1))) {
      assertThat(reader.sectionSizes()).doesNotContainKey("versions");
      assertThat(reader.version("d2")).hasValue(1);
    }
  }

  @Test
  void noFlippedBitOfABaseReachesANewShard() throws IOException {
    Directory base = update(build(named(0, 12), 1).get(0), named(0, 1), OptionalInt.empty());
    List<FileInfo> files = InMemoryBuild.describe(base);
    assertThat(files).hasSize(4);
    byte[] run = run(named(1, 2));
    for (FileInfo file : files) {
      byte[] sound = ((ArrayInput) base.open(file.name())).array();
      for (int at = 0; at < sound.length; at++) {
        sound[at] ^= (byte) (1 << at % 8);
        for (OptionalInt compactTo : List.of(OptionalInt.empty(), OptionalInt.of(1))) {
          assertThatThrownBy(() -> update(new BaseShard(base, files, () -> {}), run, compactTo))
              .isInstanceOf(CorruptIndexException.class);
        }
        assertThatThrownBy(
                () -> {
                  try (Resharder resharder = new Resharder(output(), (id, length) -> true)) {
                    resharder.add(new BaseShard(base, files, () -> {}));
                  }
                })
            .isInstanceOf(CorruptIndexException.class);
        sound[at] ^= (byte) (1 << at % 8);
      }
    }
  }

  private static List<Document> named(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> Document.builder().add("id", "d" + i).build())
        .toList();
  }

  private static List<Directory> build(List<Document> documents, int shards) throws IOException {
    return new InMemoryBuild()
        .run(new BuildPlan(SCHEMA, Optional.empty(), shards, DuplicateRule.last()), documents)
        .shards;
  }

  private static byte[] run(List<Document> changes) throws IOException {
    BuildPlan plan = new BuildPlan(SCHEMA, Optional.empty(), 1, new DuplicateRule.Changes(2));
    ByteBuilder run = new ByteBuilder();
    try (RunBuilder mapper =
        new RunBuilder(plan, 1 << 30, (shard, bytes, length) -> run.write(bytes, 0, length))) {
      DocumentBuffer buffer = new DocumentBuffer();
      for (Document change : changes) {
        buffer.load(change);
        mapper.add(0, buffer, new Change(false, Change.ANY));
      }
      mapper.flush();
    }
    return run.toArray();
  }

  private static Directory update(Directory base, List<Document> changes, OptionalInt compactTo)
      throws IOException {
    return update(open(base), run(changes), compactTo);
  }

  private static Directory update(BaseShard base, byte[] run, OptionalInt compactTo)
      throws IOException {
    ShardOutput output = output();
    try (ShardUpdater updater = new ShardUpdater(base, output, 1 << 30)) {
      updater.addRun(new ArrayInput("a run", run));
      assertThat(updater.finish(updater.resolve(2), compactTo).files())
          .containsExactlyInAnyOrderElementsOf(InMemoryBuild.describe(output.target()));
    }
    return output.target();
  }

  private static Directory reshard(List<Directory> shards, Resharder.Membership membership)
      throws IOException {
    ShardOutput output = output();
    try (Resharder resharder = new Resharder(output, membership)) {
      for (Directory shard : shards) {
        resharder.add(open(shard));
      }
      resharder.finish(1);
    }
    assertThat(output.scratch().list()).isEmpty();
    return output.target();
  }

  private static BaseShard open(Directory shard) throws IOException {
    return new BaseShard(shard, InMemoryBuild.describe(shard), () -> {});
  }

  private static ShardOutput output() {
    return new ShardOutput(new MemoryDirectory(), new MemoryDirectory(), SCHEMA, () -> {});
  }
}
