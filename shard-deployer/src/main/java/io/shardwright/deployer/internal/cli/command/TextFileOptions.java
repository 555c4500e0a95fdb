package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Context;
import io.shardwright.deployer.internal.fs.Volume;
import io.shardwright.deployer.internal.util.UsageException;
import io.shardwright.internal.util.text.DetectedEncoding;
import io.shardwright.internal.util.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Option;

/** Reads the small text files that options name, on any file system. A picocli mixin. */
final class TextFileOptions {
  static final String STANDARD_INPUT = "-";

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      order = 900,
      description = "Encoding of text that does not mark its own. Default: UTF-8.")
  private String encoding = "UTF-8";

  /** Returns what messages call a file. */
  static String describe(String name) {
    return name.equals(STANDARD_INPUT) ? "Standard input" : name;
  }

  String read(Context context, String name) throws IOException {
    Charset charset =
        DetectedEncoding.named(encoding)
            .orElseThrow(
                () ->
                    new UsageException(
                        "There is no encoding '" + encoding + "'. Try UTF-8 or windows-1252."));
    if (name.equals(STANDARD_INPUT)) {
      return TextFiles.decode(describe(name), context.in().readAllBytes(), charset);
    }
    Path file = context.path(name);
    try (Volume volume = Volume.of(file, context.configuration())) {
      if (volume.find(file).filter(Volume.FileEntry::folder).isPresent()) {
        throw new UsageException(name + " is a folder. Name a file.");
      }
      try (InputStream in = volume.read(file)) {
        return TextFiles.decode(name, in.readAllBytes(), charset);
      }
    }
  }
}
