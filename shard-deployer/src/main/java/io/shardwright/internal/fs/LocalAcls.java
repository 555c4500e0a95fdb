package io.shardwright.internal.fs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Finds POSIX ACLs on the local disk. Java cannot read them, but {@code ls -l} marks what has one.
 * Where it cannot be run, the answer is yes. For a path elsewhere, it is no.
 */
public final class LocalAcls {
  private static final Pattern MARK = Pattern.compile("^[-d][-a-zA-Z]{9}\\+", Pattern.MULTILINE);

  private LocalAcls() {}

  /** Returns whether a folder has an access ACL or a default ACL. */
  public static boolean on(Path folder, Configuration configuration) throws IOException {
    return isMarked("-nqdH", folder, configuration);
  }

  /** Returns whether anything below a folder has one. */
  public static boolean below(Path folder, Configuration configuration) throws IOException {
    return isMarked("-nqAR", folder, configuration);
  }

  private static boolean isMarked(String options, Path folder, Configuration configuration)
      throws IOException {
    Optional<java.nio.file.Path> local = FileAttributes.onLocalDisk(folder, configuration);
    if (local.isEmpty()) {
      return false;
    }
    ProcessBuilder command = new ProcessBuilder("ls", options, local.get().toString());
    try {
      Process ls = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try (InputStream listing = ls.getInputStream()) {
        return MARK.matcher(new String(listing.readAllBytes(), ISO_8859_1)).find()
            || ls.onExit().join().exitValue() != 0;
      }
    } catch (IOException e) {
      return true;
    }
  }
}
