package io.shardwright.index;

import static io.shardwright.index.Indexes.SCHEMA;
import static io.shardwright.index.Indexes.add;
import static io.shardwright.index.Indexes.document;
import static io.shardwright.index.Indexes.ids;
import static io.shardwright.index.Indexes.layout;
import static io.shardwright.index.Indexes.strayFiles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.merge.LogMergePolicy;
import io.shardwright.merge.Merge;
import io.shardwright.store.FaultyDisk;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BackgroundMergeTest {
  private static final WriterSettings PAIRS =
      WriterSettings.defaults()
          .withBufferDocuments(2)
          .withMergeThreads(1)
          .withMergePolicy(LogMergePolicy.byDocuments().withFactor(2).withFloor(2));

  private final FaultyDisk disk = new FaultyDisk(1);
  private final FaultyDisk.Mount directory = disk.mount(0);
  private final CallBlocker firstMerge = new CallBlocker("create segment-000002.sws");

  @BeforeEach
  void holdUpTheFirstMerge() {
    directory.observe(firstMerge);
  }

  @AfterEach
  void leaksNothing() throws IOException {
    assertThat(disk.handles()).isZero();
    assertThat(strayFiles(directory)).isEmpty();
  }

  private IndexWriter writerInMidMerge() throws IOException {
    IndexWriter writer = IndexWriter.create(directory, SCHEMA, PAIRS);
    writer.commit();
    add(writer, "a", "b", "c", "d");
    firstMerge.awaitArrival();
    return writer;
  }

  @Test
  void deletionsThatArriveDuringAMergeAreCarriedOver() throws IOException {
    try (IndexWriter writer = writerInMidMerge()) {
      writer.delete("a");
      writer.delete("b");
      writer.update(document("d", 1));
      writer.commit();
      assertThat(ids(directory)).containsExactly("c", "d");
      firstMerge.open();
      writer.awaitMerges();
      writer.commit();
      assertThat(writer.hasUncommittedChanges()).isFalse();
    }
    assertThat(directory.list()).doesNotContain("segment-000001.sws");
    assertThat(ids(directory)).containsExactly("c", "d");
  }

  @Test
  void aMergeOfDocumentsThatAreAllGoneLeavesNothing() throws IOException {
    try (IndexWriter writer = writerInMidMerge()) {
      writer.deleteAll();
      firstMerge.open();
      writer.awaitMerges();
      writer.commit();
      assertThat(directory.list()).containsExactly("commit-000001.json");
    }
  }

  @Test
  void aRollbackAbandonsAMergeAndWhoeverWaitsForIt() throws Exception {
    try (IndexWriter writer = writerInMidMerge()) {
      TestThread forcing =
          new TestThread(
              () ->
                  assertThatThrownBy(() -> writer.forceMerge(1))
                      .isInstanceOf(CancellationException.class));
      forcing.awaitParked();
      TestThread rollback = new TestThread(writer::rollback);
      rollback.awaitParked();
      firstMerge.open();
      rollback.join();
      forcing.join();
      add(writer, "e");
      writer.commit();
    }
    assertThat(ids(directory)).containsExactly("e");
  }

  @Test
  void aFailedMergeIsReported() throws IOException {
    try (IndexWriter writer = writerInMidMerge()) {
      directory.failOn("write segment-000002.sws"::equals);
      firstMerge.open();
      assertThatThrownBy(writer::awaitMerges).hasMessageContaining("write segment-000002.sws");
      assertThatThrownBy(() -> add(writer, "e")).hasMessageContaining("The writer has stopped");
    }
    assertThat(ids(directory)).isEmpty();
  }

  @Test
  void indexingWaitsWhenMergingFallsBehind() throws Exception {
    try (IndexWriter writer = writerInMidMerge()) {
      AtomicInteger added = new AtomicInteger();
      TestThread indexing =
          new TestThread(
              () -> {
                for (; added.get() < 100; added.incrementAndGet()) {
                  add(writer, "d" + added);
                }
              });
      indexing.awaitParked();
      assertThat(added).hasValueLessThan(20);
      firstMerge.open();
      indexing.join();
      assertThat(writer.commit().numDocs()).isEqualTo(104);
    }
  }

  @Test
  void writersThatCommitOnceStillKeepTheIndexMerged() throws IOException {
    firstMerge.open();
    for (int night = 0; night < 64; night++) {
      try (IndexWriter writer =
          IndexWriter.open(directory, SCHEMA, OpenMode.CREATE_OR_APPEND, PAIRS)) {
        add(writer, "a" + night, "b" + night);
        writer.commit();
      }
    }
    assertThat(layout(directory)).hasSizeLessThan(12);
  }

  @Test
  void aPolicyThatChoosesNonsenseIsNamed() throws IOException {
    WriterSettings settings = PAIRS.withMergePolicy(segments -> Optional.of(new Merge(0, 9)));
    try (IndexWriter writer = IndexWriter.create(directory, SCHEMA, settings)) {
      assertThatThrownBy(() -> add(writer, "a", "b")).hasMessageContaining("merge policy chose");
    }
  }
}
