package io.shardwright.internal.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.index.IndexCommit;
import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexWriter;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.FaultyDisk;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardUpdaterTest {
  private static final Change PUT = new Change(false, Change.ANY);
  private static final Change DELETE = new Change(true, Change.ANY);
  private static final int IDS = 25;

  /** A change. Its document stores the record's place in the input, to tell which one won. */
  private record Input(String id, Change change) {}

  private record Stored(long version, long place) {}

  private Schema schema = Schema.of("id", Field.of("place", FieldType.LONG));
  private FaultyDisk disk = new FaultyDisk(0);
  private Directory shard = disk.mount(0);
  private long version = 1;
  private OptionalInt compactTo = OptionalInt.empty();

  // What the last update reported.
  private final List<OptionalLong> outcomes = new ArrayList<>();
  private ChangeCounts counts;
  private ShardWriter.Result result;
  private int progressWhileResolving;

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void changesApplyInOrderAsTheyWouldToAMap(long seed) throws IOException {
    Random random = new Random(seed);
    start();
    Map<String, Stored> model = new HashMap<>();
    for (int round = 0; round < 8; round++) {
      Map<String, Stored> before = Map.copyOf(model);
      List<Input> inputs = new ArrayList<>();
      List<OptionalLong> expected = new ArrayList<>();
      long puts = 0;
      long deletes = 0;
      long idleDeletes = 0;
      for (int place = 0; place < 40; place++) {
        String id = "d" + random.nextInt(IDS);
        long found = model.containsKey(id) ? model.get(id).version() : Change.ABSENT;
        long[] conditions = {Change.ANY, Change.ANY, found, Change.ABSENT, version, version + 1};
        long condition = conditions[random.nextInt(conditions.length)];
        boolean delete = random.nextInt(3) == 0;
        boolean applies = condition == Change.ANY || condition == found;
        inputs.add(new Input(id, new Change(delete, condition)));
        expected.add(applies ? OptionalLong.empty() : OptionalLong.of(found));
        if (applies && delete) {
          deletes++;
          idleDeletes += model.remove(id) == null ? 1 : 0;
        } else if (applies) {
          puts++;
          model.put(id, new Stored(version + 1, place));
        }
      }

      update(inputs);

      long written = model.values().stream().filter(each -> each.version() == version).count();
      long inserted = model.keySet().stream().filter(id -> !before.containsKey(id)).count();
      long deleted = before.keySet().stream().filter(id -> !model.containsKey(id)).count();
      assertThat(outcomes).isEqualTo(expected);
      assertThat(counts)
          .isEqualTo(new ChangeCounts(inserted, written - inserted, deleted, deletes, idleDeletes));
      assertThat(result.superseded()).isEqualTo(puts - written);
      assertThat(result.documents()).isEqualTo(model.size());
      assertThat(content()).isEqualTo(model);
    }
  }

  @Test
  void changesWithoutEffectLeaveEveryFileAsItWas() throws IOException {
    start("a", "b");
    List<FileInfo> before = InMemoryBuild.describe(shard);
    update(List.of(new Input("c", DELETE), new Input("a", new Change(false, 9))));
    assertThat(InMemoryBuild.describe(shard)).isEqualTo(before);

    compactTo = OptionalInt.of(1);
    update(List.of());
    assertThat(InMemoryBuild.describe(shard)).isEqualTo(before);
  }

  @Test
  void aNewFieldAloneMakesANewCommit() throws IOException {
    start("a");
    schema = Schema.of("id", Field.of("place", FieldType.LONG), Field.text("body", "standard"));
    update(List.of());
    IndexCommit commit = IndexCommit.latest(shard).orElseThrow();
    assertThat(commit.schema()).isEqualTo(schema);
    assertThat(commit.generation()).isEqualTo(2);
  }

  @Test
  void aSegmentIsKeptWithItsDeletionsUntilItsLastDocumentGoes() throws IOException {
    start(ids(0, 20));
    update(List.of(new Input("d0", DELETE)));
    assertThat(shard.list())
        .containsExactly("commit-000002.json", "segment-000000-000002.swd", "segment-000000.sws");

    update(List.of(new Input("new", PUT)));
    assertThat(shard.list())
        .containsExactly(
            "commit-000003.json",
            "segment-000000-000002.swd",
            "segment-000000.sws",
            "segment-000001.sws");

    update(List.of(new Input("new", DELETE)));
    assertThat(shard.list())
        .containsExactly("commit-000004.json", "segment-000000-000002.swd", "segment-000000.sws");
  }

  @Test
  void theMergePolicyBoundsSegmentsAndDeletions() throws IOException {
    start();
    for (String id : ids(0, IDS)) {
      update(List.of(new Input(id, PUT)));
      assertThat(segmentsAndDeletions().get(0)).isLessThanOrEqualTo(11);
    }
    update(Arrays.stream(ids(1, 9)).map(id -> new Input(id, DELETE)).toList());
    assertThat(segmentsAndDeletions().get(1)).isZero();
    assertThat(content()).hasSize(IDS - 8);
  }

  @Test
  void compactingMergesSegmentsAndDropsDeletions() throws IOException {
    start(ids(0, 20));
    update(List.of(new Input("d0", PUT)));
    assertThat(segmentsAndDeletions()).containsExactly(2L, 1L);
    compactTo = OptionalInt.of(2);
    update(List.of());
    assertThat(segmentsAndDeletions()).containsExactly(2L, 0L);
    compactTo = OptionalInt.of(1);
    update(List.of());
    assertThat(segmentsAndDeletions()).containsExactly(1L, 0L);
    assertThat(content()).hasSize(20);
  }

  @Test
  void aBaseThatHasAnIdTwiceIsRefused() throws IOException {
    start("a", "a");
    assertThatThrownBy(() -> update(List.of(new Input("a", PUT))))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining("it has the id 'a' twice");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSoundSegmentOfAnotherIndexIsNotMerged(int maxSegments) throws IOException {
    start("a", "c");
    Directory other = shard;
    shard = new MemoryDirectory();
    start("a", "b");
    BaseShard base = new BaseShard(shard, InMemoryBuild.describe(shard), () -> {});
    String segment = "segment-000000.sws";
    shard.delete(segment);
    try (IndexInput in = other.open(segment);
        OutputStream out = shard.create(segment)) {
      FileInfo.copy(in, out, () -> {});
    }
    compactTo = OptionalInt.of(maxSegments);
    assertThatThrownBy(() -> update(base, List.of(new Input("a", PUT))))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining(segment + " is damaged: it does not match its checksum");
  }

  @Test
  void resolvingManyIdsReportsProgressSoThatTheTaskStaysAlive() throws IOException {
    start();
    update(Arrays.stream(ids(0, 50)).map(id -> new Input(id, DELETE)).toList());
    int forFew = progressWhileResolving;
    update(Arrays.stream(ids(0, 5000)).map(id -> new Input(id, DELETE)).toList());
    assertThat(progressWhileResolving - forFew).isBetween(2, 50);
  }

  @Test
  void onlyAChangeThatExpectsAVersionIsConditional() {
    assertThat(PUT.isConditional()).isFalse();
    assertThat(new Change(false, Change.ABSENT).isConditional()).isTrue();
  }

  private static String[] ids(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> "d" + i).toArray(String[]::new);
  }

  private static Document document(String id, long place) {
    return Document.builder().add("id", id).add("place", place).build();
  }

  private void start(String... ids) throws IOException {
    try (IndexWriter writer = IndexWriter.create(shard, schema)) {
      for (String id : ids) {
        writer.add(document(id, 0));
      }
      writer.commit();
    }
  }

  private void update(List<Input> inputs) throws IOException {
    update(new BaseShard(shard, InMemoryBuild.describe(shard), () -> {}), inputs);
  }

  /** Applies changes in several runs, which spill. The machine crashes right afterwards. */
  private void update(BaseShard base, List<Input> inputs) throws IOException {
    BuildPlan plan =
        new BuildPlan(schema, Optional.empty(), 1, new DuplicateRule.Changes(++version));
    FaultyDisk targetDisk = new FaultyDisk(version);
    FaultyDisk.Mount target = targetDisk.mount(0);
    AtomicInteger progress = new AtomicInteger();
    ShardOutput output =
        new ShardOutput(target, new MemoryDirectory(), schema, progress::incrementAndGet);
    try (ShardUpdater updater = new ShardUpdater(base, output, 1);
        RunBuilder mapper =
            new RunBuilder(
                plan,
                1 << 30,
                (number, bytes, length) ->
                    updater.addRun(new ArrayInput("a run", Arrays.copyOf(bytes, length))))) {
      DocumentBuffer buffer = new DocumentBuffer();
      for (int place = 0; place < inputs.size(); place++) {
        buffer.load(document(inputs.get(place).id(), place));
        mapper.add(0, buffer, inputs.get(place).change());
        if (place % 7 == 6 && place < 40) {
          mapper.flush();
        }
      }
      mapper.flush();
      progress.set(0);
      UpdateResolver resolver = updater.resolve(version);
      progressWhileResolving = progress.get();
      outcomes.clear();
      inputs.forEach(input -> outcomes.add(resolver.nextFailure()));
      counts = resolver.counts();
      result = updater.finish(resolver, compactTo);
    }
    assertThat(disk.handles()).isZero();
    target.crashAfter(0);
    disk = targetDisk;
    shard = disk.mount(0);
    assertThat(output.scratch().list()).isEmpty();
    assertThat(result.files()).containsExactlyInAnyOrderElementsOf(InMemoryBuild.describe(shard));
  }

  private Map<String, Stored> content() throws IOException {
    Map<String, Stored> content = new HashMap<>();
    try (IndexReader reader = IndexReader.open(shard)) {
      for (String id : ids(0, IDS)) {
        Optional<Object> place = reader.document(id).flatMap(found -> found.value("place"));
        if (place.isPresent()) {
          content.put(id, new Stored(reader.version(id).orElseThrow(), (Long) place.get()));
        }
      }
      assertThat(reader.numDocs()).isEqualTo(content.size());
    }
    return content;
  }

  private List<Long> segmentsAndDeletions() throws IOException {
    try (IndexReader reader = IndexReader.open(shard)) {
      return List.of((long) reader.segments().size(), reader.numDeletedDocs());
    }
  }
}
