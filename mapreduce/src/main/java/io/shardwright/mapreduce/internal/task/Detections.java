package io.shardwright.mapreduce.internal.task;

import io.shardwright.internal.json.JsonValue;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the files of some records were taken for. */
public final class Detections {
  private final Map<String, long[]> records = new TreeMap<>();
  private final NavigableMap<String, Long> titleRows = new TreeMap<>();
  private @Nullable Detection current;
  private long[] currentCount = {0};

  /** Returns the number of records by their files' description, such as "csv, gzip". */
  public SortedMap<String, Long> records() {
    SortedMap<String, Long> counts = new TreeMap<>();
    records.forEach((description, count) -> counts.put(description, count[0]));
    return counts;
  }

  /**
   * Returns the rows that were taken for a title, by file. Of many files it has the first {@link
   * RecordCounts#EXAMPLES}, and one more to show that there are others.
   */
  public SortedMap<String, Long> titleRows() {
    return new TreeMap<>(titleRows);
  }

  void count(InputRecord record) {
    Detection detection = record.detection();
    if (!detection.equals(current)) {
      current = detection;
      currentCount = counter(detection.description());
    }
    currentCount[0]++;
    if (detection.titleRows() > 0) {
      noteTitle(RecordIndexer.fileName(record), detection.titleRows());
    }
  }

  /** Counts further records of the same file as the latest. */
  void countMore(long more) {
    currentCount[0] += more;
  }

  Map<String, Object> toJson() {
    return Map.of("records", records(), "titleRows", titleRows);
  }

  /** Adds what {@link #toJson} said of other records. */
  void add(JsonValue json) throws IOException {
    for (Map.Entry<String, JsonValue> format : json.get("records").asObject().entrySet()) {
      counter(format.getKey())[0] += format.getValue().asLong();
    }
    for (Map.Entry<String, JsonValue> file : json.get("titleRows").asObject().entrySet()) {
      noteTitle(file.getKey(), file.getValue().asLong());
    }
  }

  private long[] counter(String description) {
    return records.computeIfAbsent(description, absent -> new long[1]);
  }

  private void noteTitle(String file, long rows) {
    titleRows.put(file, rows);
    if (titleRows.size() > RecordCounts.EXAMPLES + 1) {
      titleRows.pollLastEntry();
    }
  }
}
