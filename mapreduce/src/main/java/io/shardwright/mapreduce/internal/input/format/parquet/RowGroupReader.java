package io.shardwright.mapreduce.internal.input.format.parquet;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.LibraryCalls;
import io.shardwright.mapreduce.internal.input.io.SeekableStream;
import io.shardwright.mapreduce.internal.input.record.BadBlockException;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.LostRecords;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.io.IOException;
import java.util.Optional;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the row groups that start in a range. A record's offset is its row's number in the file.
 */
final class RowGroupReader implements FormatReader {

  private final ParquetFileReader file;
  private final MessageColumnIO columns;
  private final RowFlattener flattener;
  private final long length;
  private final long start;
  private final long end;
  private @Nullable RecordReader<Boolean> rows;
  private int group = -1;
  private long row;
  private long groupEnd;

  RowGroupReader(FileContent content, long start, long end) throws IOException {
    this.start = start;
    this.end = end;
    ParquetFile bytes = new ParquetFile(content.seekable(), content.file().path().getName());
    length = bytes.getLength();
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new PageCodecs(content.options().maxBlockSize()))
            .withUseHadoopVectoredIo(false)
            .usePageChecksumVerification()
            .build();

    try {
      file = LibraryCalls.call(() -> ParquetFileReader.open(bytes, options, bytes.newStream()));
    } catch (StackOverflowError e) {
      // The library recurses as a footer tells it to.
      throw new IOException("its footer is nested too deeply");
    }
    content.closeLater(file);
    FileMetaData metadata = file.getFileMetaData();
    try {
      flattener = new RowFlattener(metadata.getSchema(), content.options());
      columns =
          LibraryCalls.call(
              () -> new ColumnIOFactory(metadata.getCreatedBy()).getColumnIO(metadata.getSchema()));
    } catch (IOException | BadRecordException e) {
      throw BadBlockException.of(
          BadRecordException.describe(e), LostRecords.exactly(file.getRecordCount()));
    }
  }

  @Override
  public Optional<FieldTypes> declaredTypes() {
    return Optional.of(flattener.types());
  }

  @Override
  public boolean next(InputRecord record) throws IOException {
    while (row == groupEnd) {
      if (++group >= file.getRowGroups().size()) {
        return false;
      }
      BlockMetaData block = file.getRowGroups().get(group);
      long offset = Math.max(0, Math.min(startOf(block), length - 1));
      groupEnd += Math.max(0, block.getRowCount());
      rows = null;
      if (offset < start || offset >= end) {
        row = groupEnd;
      }
    }
    record.start(row, 0);
    flattener.begin(record);
    try {
      if (rows == null) {
        rows = openGroup();
      }
      LibraryCalls.call(rows::read);
      flattener.checkNoBug();
    } catch (IOException | BadRecordException e) {
      flattener.checkNoBug();
      throw rejectGroup(BadRecordException.describe(e));
    }
    row++;
    Optional<BadRecordException> error = flattener.error();
    if (error.isPresent()) {
      throw error.get();
    }
    return true;
  }

  /** A group without columns, or with encrypted ones, has no start. The first split rejects it. */
  private static long startOf(BlockMetaData block) {
    try {
      return LibraryCalls.call(block::getStartingPos);
    } catch (IOException e) {
      return 0;
    }
  }

  private RecordReader<Boolean> openGroup() throws IOException {
    BlockMetaData block = file.getRowGroups().get(group);
    for (ColumnChunkMetaData column : block.getColumns()) {
      if (LibraryCalls.call(column::getTotalSize)
              > length - LibraryCalls.call(column::getStartingPos)
          || LibraryCalls.call(column::getValueCount) < block.getRowCount()) {
        throw new IOException("the footer is wrong about column " + column.getPath().toDotString());
      }
    }
    if (block.getColumns().isEmpty() || columns.getLeaves().isEmpty()) {
      throw new IOException("they have no columns");
    }
    return LibraryCalls.call(() -> columns.getRecordReader(file.readRowGroup(group), flattener));
  }

  private BadBlockException rejectGroup(String detail) {
    String reason = "Parquet rows " + (row + 1) + " to " + groupEnd + " cannot be read: " + detail;
    LostRecords loss = LostRecords.exactly(groupEnd - row);
    row = groupEnd;
    rows = null;
    return BadBlockException.of(reason, loss);
  }

  @Override
  public String describe(long offset, long index) {
    return "row " + (offset + 1);
  }

  /** A file as Parquet's reader wants it. */
  private record ParquetFile(SeekableStream in, String name) implements InputFile {
    @Override
    public long getLength() {
      return in.length();
    }

    @Override
    public SeekableInputStream newStream() {
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() {
          return in.offset();
        }

        @Override
        public void seek(long offset) throws IOException {
          in.seek(offset);
        }
      };
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
