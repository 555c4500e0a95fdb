package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.DocumentSplit.Piece;
import io.shardwright.mapreduce.internal.input.format.sequencefile.KeyValueConverter;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.Format;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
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
final class ForeignReader implements SplitReader {
  private final RecordReader<?, ?> reader;
  private final Piece piece;
  private final InputRecord record;
  private final KeyValueConverter converter;
  private final Configuration conf;
  private final List<InputFile> files;
  private long count;
  private boolean rejected;

  ForeignReader(DocumentSplit split, TaskAttemptContext context) throws IOException {
    conf = context.getConfiguration();
    files = split.foreignFiles();
    InputOptions options = InputOptions.from(conf);
    piece = split.pieces().get(0);
    converter = new KeyValueConverter(options);
    record = new InputRecord(options);
    record.begin(piece.file(), Format.CUSTOM);
    record.setLocator(
        (offset, index) -> "record " + (index + 1) + (offset == 0 ? "" : " after byte " + offset));
    InputSplit foreign = ForeignInput.deserialize(split.foreignSplit(), conf);
    try {
      reader = ForeignInput.create(conf).createRecordReader(foreign, context);
      reader.initialize(foreign, context);
    } catch (InterruptedException e) {
      throw ForeignInput.interrupted();
    } catch (IOException | RuntimeException e) {
      ForeignFiles.verify(files, conf);
      throw e;
    }
    try {
      ForeignFiles.verify(files, conf);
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
      ForeignFiles.verify(files, conf);
      throw e;
    }
    if (!found || (record.isRejected() && !rejected)) {
      ForeignFiles.verify(files, conf);
      rejected = true;
    }
    double share = found ? Math.min(1.0, progress()) : 1;
    record.setBytesRead(Math.max(record.bytesRead(), (long) (share * (double) piece.length())));
    return found;
  }

  private boolean read() throws IOException {
    try {
      if (!reader.nextKeyValue()) {
        return false;
      }
      record.start(piece.start(), count++);
      // By Hadoop's custom such a key is an offset, which every file would repeat.
      Object key = reader.getCurrentKey();
      converter.convert(key instanceof LongWritable ? null : key, reader.getCurrentValue(), record);
      record.finish();
    } catch (BadRecordException | InvalidDocumentException e) {
      record.reject(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      throw ForeignInput.interrupted();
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
      throw ForeignInput.interrupted();
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
