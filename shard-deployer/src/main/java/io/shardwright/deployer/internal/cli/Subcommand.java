package io.shardwright.deployer.internal.cli;

import io.shardwright.deployer.internal.util.UsageException;
import java.io.IOException;

/**
 * One command. Its class carries picocli's {@code @Command} with a {@code description} and, as the
 * {@code footer}, an example. {@link Cli} adds {@code --help}, {@code --verbose} and Hadoop's
 * options.
 */
public interface Subcommand {
  /**
   * Does the work. An exception's message is what the user reads, so it is a whole sentence.
   *
   * @throws UsageException if the arguments are wrong
   * @throws IOException if the work fails
   */
  void run(Context context) throws IOException, InterruptedException;
}
