package io.shardwright.mapreduce.internal.input.custom;

import io.shardwright.mapreduce.internal.input.format.sequencefile.KeyValueConverter;
import io.shardwright.mapreduce.internal.input.io.FileRange;
import io.shardwright.mapreduce.internal.input.io.FileSystemCalls;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.spi.SplitReader;
import io.shardwright.schema.InvalidDocumentException;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** Reads a split through a user's own RecordReader. What that throws fails the task. */
final class InputFormatReader implements SplitReader {
  private final RecordReader<?, ?> reader;
  private final FileRange range;
  private final InputRecord record;
  private final KeyValueConverter converter;
  private final Configuration conf;
  private final List<InputFile> files;
  private long count;
  private boolean rejected;

  InputFormatReader(
      InputSplit split, FileRange range, List<InputFile> files, TaskAttemptContext context)
      throws IOException {
    this.range = range;
    this.files = files;
    conf = context.getConfiguration();
    InputOptions options = InputOptions.from(conf);
    converter = new KeyValueConverter(options);
    record = new InputRecord(options);
    record.begin(
        range.file(),
        new Detection("custom"),
        (offset, index) -> "record " + (index + 1) + (offset == 0 ? "" : " after byte " + offset));
    try {
      reader = InputFormatSource.create(conf).createRecordReader(split, context);
      reader.initialize(split, context);
    } catch (InterruptedException e) {
      throw FileSystemCalls.interrupted();
    } catch (IOException | RuntimeException e) {
      PinnedFiles.verify(files, conf);
      throw e;
    }
    try {
      PinnedFiles.verify(files, conf);
    } catch (IOException e) {
      IOUtils.closeStream(reader);
      throw e;
    }
  }

  @Override
  public boolean next() throws IOException {
    boolean found;
    try {
      found = read();
    } catch (IOException | RuntimeException e) {
      PinnedFiles.verify(files, conf);
      throw e;
    }
    if (!found || (record.isRejected() && !rejected)) {
      PinnedFiles.verify(files, conf);
      rejected = true;
    }
    double share = found ? Math.min(1.0, progress()) : 1;
    record.setBytesRead(Math.max(record.bytesRead(), (long) (share * (double) range.length())));
    return found;
  }

  private boolean read() throws IOException {
    Object key;
    Object value;
    try {
      if (!reader.nextKeyValue()) {
        return false;
      }
      key = reader.getCurrentKey();
      value = reader.getCurrentValue();
    } catch (InterruptedException e) {
      throw FileSystemCalls.interrupted();
    }
    record.start(range.start(), count++);
    try {
      // By Hadoop's custom such a key is an offset, which every file would repeat.
      converter.convert(key instanceof LongWritable ? null : key, value, record);
      record.finish();
    } catch (BadRecordException | InvalidDocumentException e) {
      record.reject(String.valueOf(e.getMessage()));
    }
    return true;
  }

  @Override
  public InputRecord record() {
    return record;
  }

  @Override
  public float progress() throws IOException {
    try {
      return reader.getProgress();
    } catch (InterruptedException e) {
      throw FileSystemCalls.interrupted();
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
