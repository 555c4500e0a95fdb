package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.RawFile;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.Format;
import io.shardwright.mapreduce.internal.input.record.InputException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.RecordSource;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * What the client learns from the start of a file.
 *
 * @param description the format, compression and encoding, in words
 * @param types the fields that the file's own schema declares, if it has one
 */
record Inspection(
    InputFile file, String description, boolean splittable, Optional<FieldTypes> types) {
  static final String EMPTY = "empty";

  static Inspection of(InputFile file, Configuration conf, InputOptions options)
      throws IOException {
    RawFile stored = new RawFile(file, conf);
    try (FileContent content = new FileContent(stored, options)) {
      content.inspect();
      if (content.isEmpty()) {
        return new Inspection(file, EMPTY, false, Optional.empty());
      }
      Format format = FormatDetector.detect(content);
      // If its header is bad, one task is to say so, and not every split.
      RecordSource source =
          Formats.open(format, content, new SplitRange(content, 0, Long.MAX_VALUE));
      String description = Formats.describe(format, content, source).description();
      return new Inspection(
          file, description, Formats.canSplit(format, content), source.declaredTypes());
    } catch (IOException | BadRecordException e) {
      stored.checkHealthy();
      return new Inspection(file, Detection.UNREADABLE.description(), false, Optional.empty());
    } catch (RuntimeException e) {
      throw InputException.ofBug(file.path(), e);
    }
  }
}
