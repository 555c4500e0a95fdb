package io.shardwright.mapreduce.internal.runtime.local;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.mapreduce.internal.output.ProcessId;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.server.jobtracker.JTConfig;

/** A job's own folder on each of Hadoop's local disks. Each is named after the job's process. */
final class TemporaryFolders implements Closeable {
  private static final Pattern NAME = Pattern.compile("shardwright-(\\p{XDigit}{16}-\\d+)-\\d+");

  /** For a process from before the machine was restarted, of which nothing is known. */
  private static final Duration ABANDONED_AFTER = Duration.ofDays(7);

  private final List<File> folders = new ArrayList<>();

  /** Removes the folders of processes that were killed, makes new ones, and has a job use them. */
  void create(Configuration job) throws IOException {
    for (String parent : job.getTrimmedStrings(MRConfig.LOCAL_DIR)) {
      Path disk = Path.of(new org.apache.hadoop.fs.Path(parent).toUri().getPath()).toAbsolutePath();
      try {
        removeAbandoned(Files.createDirectories(disk).toFile());
        folders.add(
            Files.createTempDirectory(disk, "shardwright-" + ProcessId.current() + "-").toFile());
      } catch (IOException e) {
        throw new IOException(
            "Cannot keep temporary files in %s: %s Name another folder with -D %s=DIR."
                .formatted(disk, Errors.describe(e), MRConfig.LOCAL_DIR),
            e);
      }
    }
    job.setStrings(MRConfig.LOCAL_DIR, folders.stream().map(File::toString).toArray(String[]::new));
    job.set(JTConfig.JT_STAGING_AREA_ROOT, folders.get(0).toString());
  }

  @Override
  public void close() {
    folders.forEach(FileUtil::fullyDelete);
  }

  private static void removeAbandoned(File disk) {
    long cutoff = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
    for (File folder : Objects.requireNonNullElse(disk.listFiles(), new File[0])) {
      Matcher name = NAME.matcher(folder.getName());
      if (name.matches() && (ProcessId.hasEnded(name.group(1)) || folder.lastModified() < cutoff)) {
        FileUtil.fullyDelete(folder);
      }
    }
  }
}
