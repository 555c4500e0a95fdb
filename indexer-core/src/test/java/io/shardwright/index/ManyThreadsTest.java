package io.shardwright.index;

import static io.shardwright.index.Indexes.NO_MERGES;
import static io.shardwright.index.Indexes.SCHEMA;
import static io.shardwright.index.Indexes.add;
import static io.shardwright.index.Indexes.document;
import static io.shardwright.index.Indexes.documents;
import static io.shardwright.index.Indexes.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.analysis.Analyzer;
import io.shardwright.analysis.TokenSink;
import io.shardwright.merge.TieredMergePolicy;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import io.shardwright.search.TermQuery;
import io.shardwright.store.Directory;
import io.shardwright.store.FaultyDisk;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManyThreadsTest {
  private static final int THREADS = 4;
  private static final int ROUNDS = 400;
  private static final int SHARED_IDS = 10;

  private final AtomicBoolean writing = new AtomicBoolean(true);

  /** Lets no thread finish a document until all of them are in the middle of one. */
  public static final class Rendezvous implements Analyzer {
    private static final CountDownLatch ALL_HERE = new CountDownLatch(THREADS);

    @Override
    public void analyze(byte[] text, int from, int to, TokenSink sink) {
      ALL_HERE.countDown();
      CallBlocker.await(ALL_HERE);
      sink.token(text, from, to - from, 1, from, to);
    }
  }

  @Test
  void threadsIndexAtTheSameTime() throws Exception {
    Schema schema =
        Schema.of("id", Field.text("body", "class(" + Rendezvous.class.getName() + ")"));
    Document document = Document.builder().add("id", "same").add("body", "text").build();
    try (IndexWriter writer = IndexWriter.create(new MemoryDirectory(), schema)) {
      joinAll(Stream.generate(() -> new TestThread(() -> writer.update(document))).limit(THREADS));
      assertThat(writer.commit().numDocs()).isEqualTo(1);
    }
  }

  @Test
  void indexingGoesOnDuringAFlushUntilTheNextOneIsDue() throws Exception {
    FaultyDisk.Mount directory = new FaultyDisk(1).mount(0);
    CallBlocker flush = new CallBlocker("create segment-000000.sws");
    directory.observe(flush);
    try (IndexWriter writer =
        IndexWriter.create(directory, SCHEMA, NO_MERGES.withBufferDocuments(3))) {
      TestThread first = new TestThread(() -> add(writer, "a", "b", "c"));
      flush.awaitArrival();
      AtomicInteger added = new AtomicInteger();
      TestThread second =
          new TestThread(
              () -> {
                for (; added.get() < 10; added.incrementAndGet()) {
                  writer.update(document("b", added.get()));
                }
              });
      second.awaitParked();
      assertThat(added).hasValue(2);
      flush.open();
      joinAll(Stream.of(first, second));
      writer.commit();
    }
    assertThat(Indexes.ids(directory)).containsExactly("a", "c", "b");
  }

  @ParameterizedTest(name = "{0} merge threads, mapped {1}")
  @CsvSource({"0, true", "2, false"})
  void everyViewIsTheResultOfAllChangesUpToSomePoint(
      int mergeThreads, boolean mapped, @TempDir Path folder) throws Exception {
    Directory directory = mapped ? FileDirectory.mapped(folder) : FileDirectory.unmapped(folder);
    WriterSettings settings =
        WriterSettings.defaults()
            .withBufferDocuments(25)
            .withMergeThreads(mergeThreads)
            .withMergePolicy(new TieredMergePolicy().withSegmentsPerTier(3));
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA, settings)) {
      for (int i = 0; i < SHARED_IDS; i++) {
        add(writer, "shared" + i);
      }
      writer.commit();
      List<TestThread> others =
          List.of(
              new TestThread(() -> follow(IndexReader.open(writer))),
              new TestThread(() -> follow(IndexReader.open(directory))),
              repeat(() -> IndexChecker.check(directory)),
              repeat(writer::commit),
              repeat(() -> writer.forceMerge(3)));
      try {
        joinAll(IntStream.range(0, THREADS).mapToObj(i -> new TestThread(() -> write(writer, i))));
      } finally {
        writing.set(false);
      }
      joinAll(others.stream());
      writer.commit();
    }
    try (IndexReader reader = IndexReader.open(directory)) {
      assertThat(progress(reader)).containsOnly(ROUNDS);
    }
    IndexChecker.check(directory);
    assertThat(Indexes.strayFiles(directory)).isEmpty();
  }

  @Test
  void rollbacksAndFailuresAmidWritesLeakNothing() throws Exception {
    FaultyDisk disk = new FaultyDisk(1);
    FaultyDisk.Mount directory = disk.mount(0);
    IndexWriter writer =
        IndexWriter.create(
            directory,
            SCHEMA,
            WriterSettings.defaults().withBufferDocuments(5).withMergeThreads(2));
    add(writer, "only");
    writer.commit();
    Random random = new Random(1);
    directory.failOn(call -> call.startsWith("write") && random.nextInt(40) == 0);
    TestThread rollbacks = repeat(writer::rollback);
    joinAll(Stream.generate(() -> new TestThread(() -> updateAndCommit(writer))).limit(THREADS));
    writing.set(false);
    rollbacks.join();
    writer.rollback();
    writer.close();
    assertThat(Indexes.ids(directory)).containsExactly("only");
    assertThat(Indexes.strayFiles(directory)).isEmpty();
    assertThat(disk.handles()).isZero();
  }

  private static void updateAndCommit(IndexWriter writer) throws InterruptedException {
    for (int round = 0; round < ROUNDS; round++) {
      try {
        writer.update(document("only", round));
        if (round % 10 == 0) {
          writer.commit();
        }
      } catch (IOException e) {
        assertThat(e).hasStackTraceContaining("injected fault");
        Thread.sleep(2);
      }
    }
  }

  /** Each round adds one of the thread's own ids, and then deletes every other one again. */
  private static void write(IndexWriter writer, int thread) throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      writer.update(document("shared" + round * (thread + 1) % SHARED_IDS, round));
      writer.add(document(thread + "-" + round, round));
      String previous = thread + "-" + (round - 1);
      if (round % 20 == 1) {
        assertThat(writer.delete(new TermQuery("id", previous))).isEqualTo(1);
      } else if (round % 2 == 1) {
        writer.delete(previous);
      }
    }
  }

  private void follow(IndexReader first) throws Exception {
    IndexReader reader = first;
    int[] before = new int[THREADS];
    while (writing.get()) {
      int[] now = progress(reader);
      for (int thread = 0; thread < THREADS; thread++) {
        assertThat(now[thread]).isGreaterThanOrEqualTo(before[thread]);
      }
      before = now;
      try (IndexReader old = reader) {
        reader = old.reopen().orElseGet(old::share);
      }
      Thread.sleep(2);
    }
    reader.close();
  }

  /** Checks that a view could have been, and returns how many rounds of each thread it has. */
  private static int[] progress(IndexReader reader) throws IOException {
    List<String> ids =
        documents(reader).stream().map(document -> value(document, "id").toString()).toList();
    assertThat(ids).doesNotHaveDuplicates();
    assertThat(ids.stream().filter(id -> id.startsWith("shared"))).hasSize(SHARED_IDS);
    int[] rounds = new int[THREADS];
    for (int thread = 0; thread < THREADS; thread++) {
      String prefix = thread + "-";
      TreeSet<Integer> own =
          ids.stream()
              .filter(id -> id.startsWith(prefix))
              .map(id -> Integer.valueOf(id.substring(prefix.length())))
              .collect(Collectors.toCollection(TreeSet::new));
      rounds[thread] = own.isEmpty() ? 0 : own.last() + 1;
      int completed = rounds[thread] - 2;
      assertThat(List.copyOf(own.headSet(completed)))
          .isEqualTo(IntStream.range(0, completed).filter(i -> i % 2 == 1).boxed().toList());
    }
    return rounds;
  }

  private TestThread repeat(TestThread.Work work) {
    return new TestThread(
        () -> {
          while (writing.get()) {
            work.run();
            Thread.sleep(10);
          }
        });
  }

  private static void joinAll(Stream<TestThread> workers) throws Exception {
    for (TestThread worker : workers.toList()) {
      worker.join();
    }
  }
}
