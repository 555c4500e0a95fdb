package io.shardwright.internal.export.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.build.output.ShardFormat;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.bytes.Sha256;
import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Schema;
import io.shardwright.schema.SchemaJson;
import io.shardwright.segment.SegmentReader;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.OutputStreamIndexOutput;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/**
 * Writes a Lucene index of our segments. Where Lucene would draw a random id or read the clock, it
 * uses a digest of the segments, so the same segments give the same bytes.
 */
public final class LuceneShardWriter implements ShardFormat.Writer {
  /** The file that lists an index's segments. */
  public static final String COMMIT_FILE = "segments_1";

  /** Solr's replicas take an index without it for empty, and two with the same one for equal. */
  private static final String SOLR_COMMIT_TIME = "commitTimeMSec";

  /** The end of a segment has a checksum of all its sections' checksums. */
  private static final int FOOTER_BYTES = 16;

  private final LuceneDirectory directory;
  private final Schema schema;
  private final Runnable progress;
  private final SegmentInfos commit = new SegmentInfos(Version.LATEST.major);
  private byte[] digest;
  private long roundedValues;

  /**
   * Starts an index in an empty directory.
   *
   * @param progress is called many times a second, and may throw to abandon the work
   */
  public LuceneShardWriter(Directory target, Schema schema, Runnable progress)
      throws FormatLimitException {
    LuceneLimits.check(schema);
    directory = new LuceneDirectory(target);
    this.schema = schema;
    this.progress = progress;
    digest = Json.compact(SchemaJson.toMap(schema)).getBytes(UTF_8);
  }

  /**
   * Writes one segment of the live documents of each group, and returns all files of the index. The
   * groups' checksums must have been verified.
   */
  @Override
  public List<FileInfo> write(List<List<SegmentView>> groups) throws IOException {
    for (List<SegmentView> group : groups) {
      addToDigest(group);
      add(group, new BitSet());
    }
    return commit();
  }

  /**
   * Writes each segment as it is, and returns all files of the index. Deleted documents stay,
   * marked as deleted, so that scores stay the same too.
   */
  public List<FileInfo> writeCopies(List<SegmentReader> segments) throws IOException {
    for (SegmentReader segment : segments) {
      SegmentView view = (SegmentView) segment;
      if (view.numDocs() > 0) {
        // Damage must not be copied under a fresh checksum.
        view.segment().verifyChecksums();
        addToDigest(List.of(view));
        add(List.of(new SegmentView(view.segment(), new BitSet())), view.deleted());
      }
    }
    return commit();
  }

  @Override
  public long roundedValues() {
    return roundedValues;
  }

  private List<FileInfo> commit() throws IOException {
    addToDigest(List.of());
    long pastMilliseconds = 1 + (ByteBuffer.wrap(digest).getLong() >>> 24);
    commit.setUserData(Map.of(SOLR_COMMIT_TIME, Long.toString(pastMilliseconds)), true);
    commit.counter = commit.size();
    commit.setNextWriteGeneration(1);
    ByteArrayOutputStream draft = new ByteArrayOutputStream();
    try (IndexOutput out = new OutputStreamIndexOutput("a commit", "draft", draft, 1024)) {
      commit.write(out);
    }
    // Lucene has put a random id after the header, and offers no way to choose it.
    byte[] bytes = draft.toByteArray();
    System.arraycopy(digest, 0, bytes, CodecUtil.headerLength("segments"), StringHelper.ID_LENGTH);
    try (IndexOutput out = directory.createOutput(COMMIT_FILE, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length - CodecUtil.footerLength());
      CodecUtil.writeFooter(out);
    }
    List<FileInfo> files = directory.written();
    directory.sync(files.stream().map(FileInfo::name).toList());
    return files;
  }

  private void add(List<SegmentView> views, BitSet deleted) throws IOException {
    long documents = commit.totalMaxDoc() + views.stream().mapToLong(SegmentView::numDocs).sum();
    if (documents > IndexWriter.MAX_DOCS) {
      throw new FormatLimitException(
          "A Lucene index holds at most " + IndexWriter.MAX_DOCS + " documents. Use more shards.");
    }
    LuceneSegment segment =
        new LuceneSegment(
            directory,
            commit.size(),
            Arrays.copyOf(digest, StringHelper.ID_LENGTH),
            new MergeSources(schema, views, progress));
    roundedValues += segment.write();
    commit.add(segment.finish(deleted));
  }

  private void addToDigest(List<SegmentView> views) throws IOException {
    MessageDigest next = Sha256.newDigest();
    next.update(digest);
    byte[] footer = new byte[FOOTER_BYTES];
    for (SegmentView view : views) {
      IndexInput file = view.segment().input();
      file.read(file.length() - FOOTER_BYTES, footer, 0, FOOTER_BYTES);
      next.update(footer);
      next.update(view.deleted().toByteArray());
    }
    digest = next.digest();
  }
}
