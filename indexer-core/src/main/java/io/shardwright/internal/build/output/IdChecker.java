package io.shardwright.internal.build.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.index.IndexReader;
import io.shardwright.index.IndexTerms;
import io.shardwright.routing.Routing;
import io.shardwright.segment.Postings;
import io.shardwright.segment.SegmentReader;
import io.shardwright.segment.TermCursor;
import io.shardwright.segment.Terms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks a shard's ids. If each is in its own shard and once there, it is once in the index. */
public final class IdChecker {
  private final Routing routing;
  private final int number;
  private final ProblemCount repeated = new ProblemCount("ids that occur more than once");
  private final ProblemCount misplaced = new ProblemCount("ids that belong in another shard");
  private long identified;

  public IdChecker(Routing routing, int number) {
    this.routing = routing;
    this.number = number;
  }

  /** Returns the {@link #problems} of a native shard. */
  static List<String> check(IndexReader shard, Routing routing, int number) throws IOException {
    IdChecker checker = new IdChecker(routing, number);
    boolean allLive = shard.numDeletedDocs() == 0;
    IndexTerms.Cursor ids = shard.terms(shard.schema().idField()).cursor();
    while (ids.next()) {
      byte[] id = ids.term().bytes();
      checker.add(id, allLive ? ids.docFreq() : liveDocuments(shard, id));
    }
    return checker.problems(shard.numDocs());
  }

  /** Takes an id, once, with the number of live documents that have it. */
  public void add(byte[] id, long documents) {
    identified += documents;
    if (documents > 1) {
      repeated.add(id);
    }
    if (documents > 0 && routing.shardOf(id, 0, id.length) != number) {
      misplaced.add(id);
    }
  }

  /** Returns a phrase for each kind of problem, with a count and an example. */
  public List<String> problems(long documents) {
    List<String> problems = new ArrayList<>();
    repeated.describe().ifPresent(problems::add);
    misplaced.describe().ifPresent(problems::add);
    if (identified != documents) {
      problems.add("it has " + documents + " documents but " + identified + " ids");
    }
    return problems;
  }

  private static long liveDocuments(IndexReader shard, byte[] id) throws IOException {
    long live = 0;
    for (SegmentReader segment : shard.segments()) {
      Terms terms = segment.terms(shard.schema().idField());
      TermCursor cursor = terms == null ? null : terms.cursor();
      if (cursor != null && cursor.seekExact(id)) {
        Postings postings = cursor.postings();
        while (postings.nextDoc() != Postings.END) {
          live += segment.isLive(postings.doc()) ? 1 : 0;
        }
      }
    }
    return live;
  }

  private static final class ProblemCount {
    private final String what;
    private long count;
    private String example = "";

    ProblemCount(String what) {
      this.what = what;
    }

    void add(byte[] id) {
      if (count++ == 0) {
        example = new String(id, UTF_8);
      }
    }

    Optional<String> describe() {
      return count == 0
          ? Optional.empty()
          : Optional.of("it has " + what + " (" + count + ", such as '" + example + "')");
    }
  }
}
