package io.shardwright.mapreduce.internal.input.format.text;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import io.shardwright.mapreduce.internal.input.spi.FileHead;
import io.shardwright.mapreduce.internal.input.spi.FormatReader;
import java.util.List;

/** Plain text and HTML, of which each file is one document. */
public final class WholeFileFormat extends FileFormat {
  /** The suffix "txt" is not among its own, since files of any text format have it. */
  public static final FileFormat TEXT =
      new WholeFileFormat(List.of("text", "txt"), List.of("md", "rst"));

  public static final FileFormat HTML =
      new WholeFileFormat(List.of("html"), List.of("html", "htm", "xhtml"));

  private WholeFileFormat(List<String> names, List<String> suffixes) {
    super(names, suffixes, Trait.WHOLE_FILE);
  }

  @Override
  public FormatReader open(FileContent content, SplitRange range) {
    return new WholeFileReader(content, equals(HTML));
  }

  @Override
  public boolean hasSignature(FileHead head) {
    return equals(HTML) && head.startsWithTag("html", "head", "body", "meta");
  }
}
