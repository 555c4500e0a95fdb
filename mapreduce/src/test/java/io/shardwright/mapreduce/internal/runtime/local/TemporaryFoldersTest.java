package io.shardwright.mapreduce.internal.runtime.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.mapreduce.Workspace;
import io.shardwright.mapreduce.internal.output.ProcessId;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFoldersTest {
  @Test
  void aBuildRemovesTheFilesOfOneThatWasKilled(@TempDir Path disk) throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    String dead = ProcessId.current().replaceFirst("\\d+$", Long.toString(ended.pid()));
    List<String> kept = List.of("shardwright-" + ProcessId.current() + "-1", "shardwright-notes");
    for (String name : List.of(kept.get(0), kept.get(1), "shardwright-" + dead + "-1")) {
      Files.writeString(Files.createDirectory(disk.resolve(name)).resolve("runs"), "data");
    }
    Configuration job = new Configuration(false);
    job.set("mapreduce.cluster.local.dir", disk.toString());
    try (TemporaryFolders folders = new TemporaryFolders()) {
      folders.create(job);
    }
    assertThat(Workspace.names(disk)).containsExactlyInAnyOrderElementsOf(kept);
  }
}
