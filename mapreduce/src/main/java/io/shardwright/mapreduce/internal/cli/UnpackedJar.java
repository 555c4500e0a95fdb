package io.shardwright.mapreduce.internal.cli;

import io.shardwright.internal.util.threads.Daemons;
import java.io.File;
import java.security.CodeSource;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.util.ClassUtil;

/**
 * The copy of the job jar that {@code hadoop jar} unpacks into a temporary folder. Hadoop deletes
 * its many files when the command has ended, which takes seconds. A command that waits for a
 * cluster has time to do that meanwhile.
 */
public final class UnpackedJar {
  private UnpackedJar() {}

  /**
   * Starts deleting the unpacked classes, if there are any. They are then loaded from the jar,
   * which is next on the class path. Call it while no other thread loads classes of ours.
   */
  public static void discard() {
    CodeSource source = UnpackedJar.class.getProtectionDomain().getCodeSource();
    File folder = new File(source == null ? "" : source.getLocation().getPath());
    if (folder.getName().startsWith("hadoop-unjar")
        && ClassUtil.findContainingJar(UnpackedJar.class) != null) {
      File unused = new File(folder, "unused");
      Thread deleter = Daemons.named("unpacked jar").newThread(() -> FileUtil.fullyDelete(unused));
      if (new File(folder, "io").renameTo(unused)) {
        deleter.start();
      }
    }
  }
}
