package io.shardwright.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.codec.terms.DictionaryCursor;
import io.shardwright.internal.codec.terms.TermQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Applies a shard's changes to its base, and decides which of them fail. It merges the runs' id
 * dictionaries, which brings the changes of each id together in input order, and looks each id up
 * once in the base. Time and memory therefore grow with the number of changes.
 */
public final class UpdateResolver {
  private static final int IDS_PER_REPORT = 1024;

  private final long newVersion;
  private final List<BaseSegment> base = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private long inserted;
  private long replaced;
  private long deleted;
  private long deletes;
  private long idleDeletes;
  private long superseded;

  // The current id's version, and the change that set it, if any did.
  private long version;
  private @Nullable Run winner;
  private int winnerDoc;

  // The change that nextFailure() reports on next.
  private int reportedRun;
  private int reportedDoc;

  private record BaseSegment(Segment segment, DictionaryCursor ids, BitSet deleted) {}

  private record BaseDoc(BaseSegment in, int doc) {}

  private static final class Run {
    final Segment segment;
    final RecordMetadata.Reader changes;
    final BitSet dropped = new BitSet();
    final BitSet failed = new BitSet();

    /** The version that each failed change found. It stays empty while none fails. */
    long[] foundVersions = {};

    Run(Segment segment) throws IOException {
      this.segment = segment;
      changes = new RecordMetadata.Reader(segment);
    }
  }

  UpdateResolver(
      List<SegmentView> segments,
      List<Segment> changes,
      String idField,
      long newVersion,
      Runnable progress)
      throws IOException {
    this.newVersion = newVersion;
    for (SegmentView view : segments) {
      base.add(
          new BaseSegment(
              view.segment(),
              IdTerms.cursor(view.segment(), idField),
              (BitSet) view.deleted().clone()));
    }
    TermQueue queue = IdTerms.queue(changes, idField, progress);
    for (Segment segment : changes) {
      runs.add(new Run(segment));
    }
    for (long count = 0; queue.nextTerm(); count++) {
      resolveId(queue);
      if (count % IDS_PER_REPORT == 0) {
        progress.run();
      }
    }
  }

  /**
   * Returns the outcome of the next change in input order. It is empty if the change applied.
   * Otherwise it is the version that the change found, which may be {@link Change#ABSENT}.
   */
  public OptionalLong nextFailure() {
    while (reportedDoc == runs.get(reportedRun).segment.maxDoc()) {
      reportedRun++;
      reportedDoc = 0;
    }
    Run run = runs.get(reportedRun);
    int doc = reportedDoc++;
    return run.failed.get(doc) ? OptionalLong.of(run.foundVersions[doc]) : OptionalLong.empty();
  }

  public ChangeCounts counts() {
    return new ChangeCounts(inserted, replaced, deleted, deletes, idleDeletes);
  }

  /** Returns how many inserts and replacements applied, and were undone by a later change. */
  long superseded() {
    return superseded;
  }

  /** Returns the base's segments, with the earlier deletions and the new ones. */
  List<SegmentView> base() {
    return base.stream().map(one -> new SegmentView(one.segment(), one.deleted())).toList();
  }

  /** Returns the runs, with all but the new documents deleted. */
  List<SegmentView> added() {
    return runs.stream().map(run -> new SegmentView(run.segment, run.dropped)).toList();
  }

  private void resolveId(TermQueue queue) throws IOException {
    BaseDoc old = findInBase(queue.term().toArray());
    long oldVersion = old == null ? Change.ABSENT : old.in().segment().versions().get(old.doc());
    version = oldVersion;
    winner = null;
    do {
      Run run = runs.get(queue.source());
      IdTerms.forEachDoc(queue.cursor(), doc -> apply(run, doc));
    } while (queue.nextSource());

    if (old == null) {
      inserted += winner == null ? 0 : 1;
    } else if (winner != null || version == Change.ABSENT) {
      old.in().deleted().set(old.doc());
      replaced += winner == null ? 0 : 1;
      deleted += winner == null ? 1 : 0;
    }
  }

  private void apply(Run run, int doc) throws IOException {
    Change change = Change.of(run.changes.get(doc));
    if (!change.appliesTo(version)) {
      if (run.failed.isEmpty()) {
        run.foundVersions = new long[run.segment.maxDoc()];
      }
      run.foundVersions[doc] = version;
      run.failed.set(doc);
      run.dropped.set(doc);
      return;
    }
    if (winner != null) {
      winner.dropped.set(winnerDoc);
      superseded++;
    }
    if (change.deletes()) {
      run.dropped.set(doc);
      deletes++;
      idleDeletes += version == Change.ABSENT ? 1 : 0;
    }
    version = change.deletes() ? Change.ABSENT : newVersion;
    winner = change.deletes() ? null : run;
    winnerDoc = doc;
  }

  private @Nullable BaseDoc findInBase(byte[] id) throws IOException {
    for (BaseSegment segment : base) {
      if (segment.ids().seekExact(id)) {
        // A build never writes an id twice into one segment.
        if (segment.ids().docFreq() > 1) {
          throw segment.segment().damaged("it has the id '" + new String(id, UTF_8) + "' twice");
        }
        int doc = segment.ids().info().singletonDoc;
        if (!segment.deleted().get(doc)) {
          return new BaseDoc(segment, doc);
        }
      }
    }
    return null;
  }
}
