package io.shardwright.mapreduce.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.build.output.BuildReport;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.mapreduce.internal.task.RecordCounts;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a user should know of the records, beyond their number. A build keeps it in its report.
 *
 * @param lostRecords the rejected records that lay in bytes which could not be read
 * @param estimatedRecords those of them whose number is an estimate
 * @param formats the number of records by their files' description, such as "csv, gzip"
 * @param titleRows the rows that were taken for a title, by file, for the first few files
 * @param leftOutFields how many records had each field that the schema leaves out
 * @param moreLeftOut whether more fields were left out than could be named
 */
public record InputStatistics(
    long rejected,
    long lostRecords,
    long estimatedRecords,
    long unreadBytes,
    long generatedIds,
    Map<String, Long> formats,
    Map<String, Long> titleRows,
    Map<String, Long> leftOutFields,
    boolean moreLeftOut,
    List<String> firstRejects) {
  public static InputStatistics of(RecordCounts recordCounts) {
    return new InputStatistics(
        recordCounts.rejected(),
        recordCounts.lostRecords(),
        recordCounts.estimatedRecords(),
        recordCounts.unreadBytes(),
        recordCounts.generatedIds(),
        recordCounts.formats(),
        recordCounts.titleRows(),
        recordCounts.leftOut(),
        recordCounts.unnamedLeftOut() > 0,
        recordCounts.firstRejects());
  }

  /** Reads the statistics of a build that this release has made. */
  public static InputStatistics of(BuildReport report) throws IOException {
    JsonValue counts = json(report.counts());
    JsonValue details = json(report.details());
    return new InputStatistics(
        counts.get("rejected").asLong(),
        counts.get("lostRecords").asLong(),
        counts.get("estimatedRecords").asLong(),
        counts.get("unreadBytes").asLong(),
        counts.get("generatedIds").asLong(),
        new TreeMap<>(details.get("formats").asObject(JsonValue::asLong)),
        new TreeMap<>(details.get("titleRows").asObject(JsonValue::asLong)),
        new TreeMap<>(details.get("leftOutFields").asObject(JsonValue::asLong)),
        details.get("moreLeftOut").asBoolean(),
        details.get("firstRejects").asList(JsonValue::asString));
  }

  /** Returns the members for the counts of a report. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("rejected", rejected);
    counts.put("lostRecords", lostRecords);
    counts.put("estimatedRecords", estimatedRecords);
    counts.put("unreadBytes", unreadBytes);
    counts.put("generatedIds", generatedIds);
    return counts;
  }

  /** Returns the other members of a report. */
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("formats", formats);
    details.put("titleRows", titleRows);
    details.put("leftOutFields", leftOutFields);
    details.put("moreLeftOut", moreLeftOut);
    details.put("firstRejects", firstRejects);
    return details;
  }

  private static JsonValue json(Object members) throws IOException {
    return Json.parse(BuildReport.FILE_NAME, Json.compact(members).getBytes(UTF_8));
  }
}
