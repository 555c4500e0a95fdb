package io.shardwright.mapreduce.internal.job;

import io.shardwright.internal.util.bytes.Sha256;
import io.shardwright.internal.util.json.Json;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/** A digest that two commands share only if they would build the same index of the same files. */
final class Fingerprint {
  private static final int LENGTH = 32;

  private Fingerprint() {}

  static String of(BuildSettings settings, BuildInput input, Configuration configuration)
      throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (DataOutputStream out =
        new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest))) {
      Text.writeString(
          out, String.valueOf(Fingerprint.class.getPackage().getImplementationVersion()));
      Text.writeString(out, Json.compact(settings.toJson()));
      Text.writeString(out, Json.compact(commandSettings(configuration)));
      for (DocumentSplit split : input.splits()) {
        split.write(out);
        if (!split.content().isPinned()) {
          out.writeUTF(UUID.randomUUID().toString()); // What it reads may have changed unseen.
        }
      }
      for (String key : List.of("tmpjars", "tmpfiles", "tmparchives")) {
        for (String name : configuration.getStringCollection(key)) {
          Path file = new Path(URI.create(name.replaceFirst("#.*", "")));
          FileStatus status = file.getFileSystem(configuration).getFileStatus(file);
          out.writeLong(status.getLen());
          out.writeLong(status.getModificationTime());
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest()).substring(0, LENGTH);
  }

  /**
   * Returns our own settings, and all that the command line or a file on it has set: a user's code
   * may read them.
   */
  private static Map<String, String> commandSettings(Configuration configuration) {
    Map<String, String> found = new TreeMap<>();
    for (Map.Entry<String, String> setting : configuration) {
      String[] sources = configuration.getPropertySources(setting.getKey());
      if (setting.getKey().startsWith("shardwright.")
          || (sources != null
              && (sources[0].contains("command line") || sources[0].contains("/")))) {
        found.put(setting.getKey(), setting.getValue());
      }
    }
    return found;
  }
}
