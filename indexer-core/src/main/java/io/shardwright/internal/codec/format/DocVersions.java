package io.shardwright.internal.codec.format;

import io.shardwright.internal.codec.section.SectionWriter;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The versions of a segment's documents. All that one build writes have the same, and merges keep
 * the order of documents, so they form a few long runs:
 *
 * <pre>
 * versions   for each run: vint documents | vint version
 * </pre>
 *
 * <p>A segment whose documents all have the first version has no such section.
 */
public final class DocVersions {
  /** The version of a document that a full build or the library wrote. */
  public static final long FIRST = 1;

  private int[] ends = new int[4];
  private long[] versions = new long[4];
  private int runs;

  private DocVersions() {}

  /** Returns one version for a number of documents. */
  public static DocVersions all(int documents, long version) {
    DocVersions all = new DocVersions();
    all.append(documents, version);
    return all;
  }

  /** Returns the versions of the documents that a merge of some segments keeps. */
  public static DocVersions ofLive(List<SegmentView> segments) throws IOException {
    DocVersions live = new DocVersions();
    for (SegmentView view : segments) {
      DocVersions source = view.segment().versions();
      for (int run = 0; run < source.runs; run++) {
        int start = source.start(run);
        int end = source.ends[run];
        live.append(
            end - start - view.deleted().get(start, end).cardinality(), source.versions[run]);
      }
    }
    return live;
  }

  static DocVersions read(Slice section, int maxDoc) throws IOException {
    DocVersions all = new DocVersions();
    for (ByteReader in = section.reader(); in.remaining() > 0; ) {
      int count = in.readVInt();
      long version = in.readVLong();
      if (count < 1 || count > maxDoc - all.size() || version < FIRST) {
        throw section.damaged("it has an impossible run of versions");
      }
      all.append(count, version);
    }
    if (all.size() != maxDoc) {
      throw section.damaged("it has versions for " + all.size() + " of " + maxDoc + " documents");
    }
    return all;
  }

  public long get(int doc) {
    int found = Arrays.binarySearch(ends, 0, runs, Objects.checkIndex(doc, size()));
    return versions[found >= 0 ? found + 1 : ~found];
  }

  void writeTo(SectionWriter file) throws IOException {
    if (runs > 1 || (runs == 1 && versions[0] != FIRST)) {
      for (int run = 0; run < runs; run++) {
        file.buffer().writeVInt(ends[run] - start(run));
        file.buffer().writeVLong(versions[run]);
        file.drainIfFull();
      }
      file.endSection(SectionNames.VERSIONS);
    }
  }

  private int size() {
    return start(runs);
  }

  private int start(int run) {
    return run == 0 ? 0 : ends[run - 1];
  }

  private void append(int documents, long version) {
    if (runs > 0 && versions[runs - 1] == version) {
      ends[runs - 1] += documents;
    } else if (documents > 0) {
      if (runs == ends.length) {
        ends = Arrays.copyOf(ends, 2 * runs);
        versions = Arrays.copyOf(versions, 2 * runs);
      }
      ends[runs] = size() + documents;
      versions[runs++] = version;
    }
  }
}
