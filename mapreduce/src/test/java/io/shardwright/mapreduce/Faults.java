package io.shardwright.mapreduce;

import io.shardwright.mapreduce.transform.RecordTransform;
import io.shardwright.schema.Document;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.mapreduce.v2.api.records.TaskAttemptId;
import org.apache.hadoop.mapreduce.v2.api.records.TaskId;
import org.apache.hadoop.mapreduce.v2.app.speculate.LegacyTaskRuntimeEstimator;
import org.apache.hadoop.util.Progressable;

/** Classes that make tasks misbehave. They reach a job as any user's do, through -libjars. */
public final class Faults {
  private Faults() {}

  static Path writeJar(Path folder) throws Exception {
    Path classes = Path.of(Faults.class.getResource("Faults.class").toURI()).getParent();
    Path file = folder.resolve("faults.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      for (String name : Workspace.names(classes)) {
        if (name.startsWith("Faults")) {
          jar.putNextEntry(new ZipEntry("io/shardwright/mapreduce/" + name));
          Files.copy(classes.resolve(name), jar);
        }
      }
    }
    return file;
  }

  private static void stall() {
    try {
      Thread.sleep(Duration.ofMinutes(8).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * In a task, says in the local folder {@code test.signals} that it waits, until it is released.
   */
  public static final class Pause extends Configured implements RecordTransform {
    public static final String WAITING = "waiting";
    public static final String RELEASED = "released";

    @Override
    public Document apply(Document record) {
      Path signals = Path.of(getConf().get("test.signals"));
      try {
        while (!Files.exists(signals.resolve(RELEASED))) {
          Files.writeString(signals.resolve(WAITING), "");
          Thread.sleep(100);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return record;
    }
  }

  /**
   * Notes each attempt that writes a file in the local folder {@code test.attempts}. Half-way
   * through a shard or a file of rejects, the first attempt of map 0 fails, that of reducer 0 dies,
   * and those of map 1 and reducer 1 hang.
   */
  public static final class Hdfs extends DistributedFileSystem {
    private static final Pattern ATTEMPT =
        Pattern.compile("attempt_\\d+_\\d+_([mr])_0*(\\d+_\\d+)");

    @Override
    public FSDataOutputStream create(
        org.apache.hadoop.fs.Path file,
        FsPermission permission,
        boolean overwrite,
        int buffer,
        short replication,
        long blockSize,
        Progressable progress)
        throws IOException {
      FSDataOutputStream real =
          super.create(file, permission, overwrite, buffer, replication, blockSize, progress);
      Matcher name = ATTEMPT.matcher(file.toString());
      if (!name.find()) {
        return real;
      }
      String attempt = name.group(1) + name.group(2);
      Files.writeString(Path.of(getConf().get("test.attempts"), attempt), "");
      boolean victim =
          attempt.matches("[mr][01]_0") && file.getName().matches("(part|segment)-.*|_0\\.fnm");
      return victim ? new FSDataOutputStream(breaking(real, attempt), null) : real;
    }

    private static OutputStream breaking(FSDataOutputStream real, String attempt) {
      return new OutputStream() {
        @Override
        public void write(int value) throws IOException {
          real.write(value);
          if (real.getPos() == 200) {
            real.hflush();
            switch (attempt) {
              case "m0_0" -> throw new IOException("injected");
              case "r0_0" -> Runtime.getRuntime().halt(137);
              default -> stall();
            }
          }
        }
      };
    }
  }

  /** Has map 1 and reducer 1 run twice, without the wait for statistics. */
  public static final class SecondTaskIsSlow extends LegacyTaskRuntimeEstimator {
    @Override
    public long thresholdRuntime(TaskId task) {
      return task.getId() == 1 ? 0 : Long.MAX_VALUE;
    }

    @Override
    public long estimatedRuntime(TaskAttemptId attempt) {
      return Duration.ofHours(1).toMillis();
    }

    @Override
    public long estimatedNewAttemptRuntime(TaskId task) {
      return 1;
    }
  }
}
