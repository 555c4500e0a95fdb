package io.shardwright.mapreduce.internal.input.spi;

import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.IOException;
import java.util.List;

/**
 * A part of a build's input, as it was when the input was listed: some files, a table, or what a
 * user's InputFormat gives. It exists only in the client. Tasks get its splits.
 */
public interface InputSource {
  /** Returns the files that it reads, as far as they are known. */
  List<InputFile> files();

  /** Returns its splits in input order, each of about so many bytes. A build asks once. */
  List<? extends SourceSplit> planSplits(long splitSize) throws IOException;

  /** Returns its formats and declared fields. */
  InputSurvey survey() throws IOException;
}
