package io.shardwright.mapreduce.internal.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.build.ChangeCounts;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happened to the records of a split, or of several splits added in input order. */
public final class RecordCounts {
  /** How many rejects are described to the user. */
  public static final int EXAMPLES = 5;

  private static final int MAX_LEFT_OUT_NAMES = 1_000;

  long read;
  long rejected;
  long lostRecords;
  long estimatedRecords;
  long unreadBytes;
  long generatedIds;
  long tokens;
  long inputBytes;
  long shuffleBytes;
  final List<String> firstRejects = new ArrayList<>();
  final Set<String> filesWithDecimalComma = new TreeSet<>();
  final Set<String> filesWithAssumedPoint = new TreeSet<>();
  private final Map<String, long[]> formats = new HashMap<>();
  private final NavigableMap<String, Long> titleRows = new TreeMap<>();
  private @Nullable Detection detection;
  private long[] formatCount = {0};
  private final Map<String, long[]> leftOut = new HashMap<>();
  private long unnamedLeftOut;
  private final Map<String, Long> errors = new TreeMap<>();

  /** What the changes came to. Only reducers know, and only in an incremental build. */
  @Nullable ChangeCounts changes;

  public long read() {
    return read;
  }

  public long rejected() {
    return rejected;
  }

  /** Returns how many of the rejected records were never read one by one. */
  public long lostRecords() {
    return lostRecords;
  }

  /** Returns how many of the lost records are an estimate from {@link #unreadBytes}. */
  public long estimatedRecords() {
    return estimatedRecords;
  }

  /** Returns the bytes that could not be read, and whose records had to be estimated. */
  public long unreadBytes() {
    return unreadBytes;
  }

  public long generatedIds() {
    return generatedIds;
  }

  public long tokens() {
    return tokens;
  }

  public long inputBytes() {
    return inputBytes;
  }

  public long shuffleBytes() {
    return shuffleBytes;
  }

  /** Returns the number of records by their files' description, such as "csv, gzip". */
  public SortedMap<String, Long> formats() {
    return sorted(formats);
  }

  /**
   * Returns the rows that were taken for a title, by file. Of many files it has the first {@link
   * #EXAMPLES}, and one more to show that there are others.
   */
  public SortedMap<String, Long> titleRows() {
    return new TreeMap<>(titleRows);
  }

  /** Returns a line for each of the first rejects, with file, position and reason. */
  public List<String> firstRejects() {
    return List.copyOf(firstRejects);
  }

  /** Returns how many records had each field that the schema leaves out, by name. */
  public SortedMap<String, Long> leftOut() {
    return sorted(leftOut);
  }

  /** Returns how often a field was left out when no more names could be remembered. */
  public long unnamedLeftOut() {
    return unnamedLeftOut;
  }

  /** Returns what the changes came to, if the records were changes to a base. */
  public Optional<ChangeCounts> changes() {
    return Optional.ofNullable(changes);
  }

  /** Returns how many changes failed with each type of error. */
  public Map<String, Long> errors() {
    return new TreeMap<>(errors);
  }

  /** Adds the counts of later records. */
  public void add(RecordCounts later) throws IOException {
    add(Json.parse("record counts", Json.compact(later.toJson()).getBytes(UTF_8)));
  }

  void countRead(InputRecord record) {
    read++;
    Detection found = record.detection();
    if (!found.equals(detection)) {
      detection = found;
      formatCount = formatCount(found.description());
    }
    formatCount[0]++;
    if (found.titleRows() > 0) {
      putTitleRows(RecordIndexer.fileName(record), found.titleRows());
    }
  }

  /** Counts a reject. Its description may be costly, and is asked for only of the first few. */
  void countReject(Optional<PartialError> type, Supplier<String> description) {
    rejected++;
    type.ifPresent(error -> errors.merge(error.label(), 1L, Long::sum));
    if (firstRejects.size() < EXAMPLES) {
      firstRejects.add(description.get());
    }
  }

  /** Makes the latest reject, which was counted as one record, count as all that it stands for. */
  void countLoss(LostRecords loss, Optional<PartialError> type) {
    long others = loss.records() - 1;
    read += others;
    rejected += others;
    formatCount[0] += others;
    type.ifPresent(error -> errors.merge(error.label(), others, Long::sum));
    lostRecords += loss.records();
    estimatedRecords += loss.isEstimate() ? loss.records() : 0;
    unreadBytes += loss.unreadBytes();
  }

  void countLeftOut(String field, long records) {
    long[] count = leftOut.get(field);
    if (count != null) {
      count[0] += records;
    } else if (leftOut.size() < MAX_LEFT_OUT_NAMES) {
      leftOut.put(field, new long[] {records});
    } else {
      unnamedLeftOut += records;
    }
  }

  static RecordCounts fromJson(JsonValue json) throws IOException {
    RecordCounts counts = new RecordCounts();
    counts.add(json);
    return counts;
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("read", read);
    json.put("rejected", rejected);
    json.put("lostRecords", lostRecords);
    json.put("estimatedRecords", estimatedRecords);
    json.put("unreadBytes", unreadBytes);
    json.put("generatedIds", generatedIds);
    json.put("tokens", tokens);
    json.put("inputBytes", inputBytes);
    json.put("shuffleBytes", shuffleBytes);
    json.put("firstRejects", firstRejects);
    json.put("filesWithDecimalComma", filesWithDecimalComma);
    json.put("filesWithAssumedPoint", filesWithAssumedPoint);
    json.put("formats", formats());
    json.put("titleRows", titleRows);
    json.put("leftOut", leftOut());
    json.put("unnamedLeftOut", unnamedLeftOut);
    json.put("errors", errors);
    changes().ifPresent(counts -> json.put("changes", counts.toMap()));
    return json;
  }

  /** Adds what {@link #toJson} said of later records. */
  void add(JsonValue json) throws IOException {
    read += json.get("read").asLong();
    rejected += json.get("rejected").asLong();
    lostRecords += json.get("lostRecords").asLong();
    estimatedRecords += json.get("estimatedRecords").asLong();
    unreadBytes += json.get("unreadBytes").asLong();
    generatedIds += json.get("generatedIds").asLong();
    tokens += json.get("tokens").asLong();
    inputBytes += json.get("inputBytes").asLong();
    shuffleBytes += json.get("shuffleBytes").asLong();
    unnamedLeftOut += json.get("unnamedLeftOut").asLong();
    firstRejects.addAll(strings(json, "firstRejects"));
    firstRejects.subList(Math.min(EXAMPLES, firstRejects.size()), firstRejects.size()).clear();
    numbers(json, "formats").forEach((format, records) -> formatCount(format)[0] += records);
    numbers(json, "titleRows").forEach(this::putTitleRows);
    filesWithDecimalComma.addAll(strings(json, "filesWithDecimalComma"));
    filesWithAssumedPoint.addAll(strings(json, "filesWithAssumedPoint"));
    numbers(json, "leftOut").forEach(this::countLeftOut);
    numbers(json, "errors").forEach((type, count) -> errors.merge(type, count, Long::sum));
    if (json.find("changes").isPresent()) {
      changes =
          changes().orElse(ChangeCounts.NONE).plus(ChangeCounts.fromJson(json.get("changes")));
    }
  }

  private long[] formatCount(String description) {
    return formats.computeIfAbsent(description, absent -> new long[1]);
  }

  private void putTitleRows(String file, long rows) {
    titleRows.put(file, rows);
    if (titleRows.size() > EXAMPLES + 1) {
      titleRows.pollLastEntry();
    }
  }

  private static SortedMap<String, Long> sorted(Map<String, long[]> counts) {
    SortedMap<String, Long> sorted = new TreeMap<>();
    counts.forEach((name, count) -> sorted.put(name, count[0]));
    return sorted;
  }

  private static List<String> strings(JsonValue json, String name) throws IOException {
    return json.get(name).asList(JsonValue::asString);
  }

  private static Map<String, Long> numbers(JsonValue json, String name) throws IOException {
    return json.get(name).asObject(JsonValue::asLong);
  }
}
