package io.shardwright.internal.index.commit;

import io.shardwright.internal.codec.format.Segment;
import io.shardwright.internal.codec.format.SegmentView;
import io.shardwright.internal.util.bytes.Closeables;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A segment as a commit lists it.
 *
 * @param file its file
 * @param maxDoc the number of documents in it, deleted ones included
 * @param deletions its deleted documents, if it has any
 */
public record SegmentEntry(FileInfo file, int maxDoc, Optional<DeletionsFile> deletions) {
  /** Creates the entry of a segment with no deleted document. */
  public SegmentEntry(FileInfo file, int maxDoc) {
    this(file, maxDoc, Optional.empty());
  }

  /** Returns the number of documents that are not deleted. */
  public int numDocs() {
    return maxDoc - deletions.map(DeletionsFile::count).orElse(0);
  }

  /** Returns the segment's file and, after it, that of its deletions. */
  public List<FileInfo> files() {
    return Stream.concat(Stream.of(file), deletions.stream().map(DeletionsFile::file)).toList();
  }

  /**
   * Writes a file of deletions, and returns the entry that names it.
   *
   * @param generation that of the commit which will list the result
   * @param deleted all deleted documents, the earlier ones included
   */
  public SegmentEntry writeDeletions(Directory directory, long generation, BitSet deleted)
      throws IOException {
    String name = IndexFiles.deletions(file.name(), generation);
    return new SegmentEntry(
        file, maxDoc, Optional.of(DeletionsFile.write(directory, name, maxDoc, deleted)));
  }

  /** Opens the segment with its deletions. */
  public SegmentView open(Directory directory) throws IOException {
    BitSet deleted = readDeletions(directory);
    return new SegmentView(openSegment(directory), deleted);
  }

  /** Returns the deleted documents. */
  public BitSet readDeletions(Directory directory) throws IOException {
    return deletions.isPresent() ? deletions.get().read(directory, maxDoc) : new BitSet();
  }

  /** Opens the segment's file, and checks that it is the one listed as far as that is cheap. */
  public Segment openSegment(Directory directory) throws IOException {
    IndexInput input = directory.open(file.name());
    try {
      file.verifyLength(input);
      Segment segment = Segment.open(input);
      if (segment.maxDoc() != maxDoc) {
        throw segment.damaged("it has " + segment.maxDoc() + " documents instead of " + maxDoc);
      }
      return segment;
    } catch (IOException | RuntimeException e) {
      Closeables.closeAfter(e, List.of(input));
      throw e;
    }
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = toJson(file, maxDoc);
    deletions.ifPresent(some -> json.put("deletions", toJson(some.file(), some.count())));
    return json;
  }

  static SegmentEntry fromJson(JsonValue json) throws JsonException {
    FileInfo file = file(json, IndexFiles::isSegment);
    int maxDoc = json.get("documents").asInt();
    if (json.find("deletions").isEmpty()) {
      return new SegmentEntry(file, maxDoc);
    }
    JsonValue deleted = json.get("deletions");
    DeletionsFile deletions =
        new DeletionsFile(file(deleted, IndexFiles::isDeletions), deleted.get("documents").asInt());
    return new SegmentEntry(file, maxDoc, Optional.of(deletions));
  }

  private static Map<String, Object> toJson(FileInfo file, int documents) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", file.name());
    json.put("length", file.length());
    json.put("checksum", Json.hex(file.checksum()));
    json.put("documents", documents);
    return json;
  }

  private static FileInfo file(JsonValue json, Predicate<String> validName) throws JsonException {
    String name = json.get("name").asString();
    if (!validName.test(name)) {
      throw json.error("'" + name + "' is not a name that such a file has");
    }
    return new FileInfo(name, json.get("length").asLong(), json.get("checksum").asHex());
  }
}
