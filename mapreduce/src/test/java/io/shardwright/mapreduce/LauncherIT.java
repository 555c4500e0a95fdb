package io.shardwright.mapreduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  private final Workspace work;
  private final Path folder;

  LauncherIT(@TempDir Path folder) {
    this.folder = folder;
    work = new Workspace(folder);
  }

  @Test
  void buildsAndSearchesThroughLinksInFoldersWithSpacesAndNoLocale() throws Exception {
    Path home = Files.createDirectories(folder.resolve("my tools/bin")).getParent();
    Files.copy(
        Launch.LAUNCHER, home.resolve("bin/shardwright"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(home.resolve("lib"), Launch.TARGET.resolve("dist/lib"));
    Files.createSymbolicLink(folder.resolve("first"), Path.of("my tools/bin/shardwright"));
    Path link = Files.createSymbolicLink(work.folder().resolve("second"), folder.resolve("first"));
    work.add("my books.jsonl", "{'id':'1','title':'Café society'}", "{'id':'2','title':'Tea'}");
    // The shell makes the bytes, whatever the locale of this test.
    String script =
        "e=$(printf 'caf\\303\\251'); \"$0\" build -i 'in/my books.jsonl' -o \"my $e\" && \"$0\" search \"my $e\" $e --json && \"$0\" export \"my $e\" -o lucene && rm -r \"my $e\"";

    Outcome outcome = Launch.run(folder, Map.of(), "bash", "-c", script, link);

    assertThat(outcome.result()).contains("2 documents", "Café society").doesNotContain("Tea");
    assertThat(outcome.err()).doesNotContain("log4j", "SLF4J", "WARN");
  }

  @Test
  void theBytesDependOnNeitherCoresNorHeap() throws Exception {
    work.addRandom("a.jsonl", 0, 4_000);
    work.addRandom("b.jsonl", 3_000, 4_000);
    work.add("c.jsonl", "not a record");
    Map<String, Map<String, ByteBuffer>> builds = new HashMap<>();
    for (String machine :
        List.of("-XX:ActiveProcessorCount=1 -Xmx300m", "-XX:ActiveProcessorCount=8 -Xmx3g")) {
      Launch.run(
              folder,
              Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + machine),
              Launch.LAUNCHER,
              "build",
              "-i",
              "in",
              "-o",
              "index",
              "--overwrite",
              "--shards",
              3,
              "--split-size",
              "100k",
              "--max-rejects",
              1)
          .result();
      builds.put(machine, Workspace.content(work.index()));
    }

    assertThat(new HashSet<>(builds.values())).hasSize(1);
    assertThat(Workspace.content(work.index()).keySet())
        .hasSize(9)
        .noneMatch(name -> name.endsWith(".crc"));
  }

  @Test
  void aSignalReachesJavaAndTheBuildCleansUp() throws Exception {
    work.addRandom("a.jsonl", 0, 10);
    Path scratch = folder.resolve("scratch");
    Path started = folder.resolve(Faults.Pause.WAITING);
    try (Launch launch =
        new Launch(
            folder,
            Map.of(),
            Launch.LAUNCHER,
            "build",
            "-i",
            "in",
            "-o",
            "index",
            "-libjars",
            Faults.writeJar(folder),
            "--transform",
            Faults.Pause.class.getName(),
            "--id-field",
            "id",
            "-Dtest.signals=" + folder,
            "-Dmapreduce.cluster.local.dir=" + scratch)) {
      launch.await(() -> Files.exists(started));
      assertThat(launch.process().info().command().orElseThrow()).endsWith("java");

      launch.process().destroy();

      assertThat(launch.finish().code()).isEqualTo(143);
    }
    assertThat(Workspace.names(folder))
        .containsExactly("faults.jar", "in", "scratch", Faults.Pause.WAITING);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void asAnOozieActionItExportsVersionAndCounts() throws Exception {
    work.addRandom("a.jsonl", 0, 10);
    Files.writeString(folder.resolve("action.xml"), "<configuration/>");
    String oozie =
        " -Doozie.action.conf.xml=action.xml -Doozie.action.output.properties=output.properties";

    Launch.run(
            folder,
            Map.of("JAVA_OPTS", Launch.QUICK_JVM + oozie),
            Launch.LAUNCHER,
            "build",
            "-i",
            "in",
            "-o",
            "index",
            "--store",
            "store",
            "--name",
            "books")
        .result();

    Properties exported = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve("output.properties"))) {
      exported.load(in);
    }
    assertThat(exported)
        .containsAllEntriesOf(
            Map.of("version", "1", "read", "10", "documents", "10", "rejected", "0"));
  }

  @Test
  void cachedClassesAreUsedUntilTheJarChanges() throws Exception {
    Path home = folder.resolve("home");
    Launch.run(folder, Map.of(), "cp", "-Rp", Launch.TARGET.resolve("dist"), home).result();
    Launch.run(folder, Map.of(), home.resolve("bin/cache-classes")).result();
    Map<String, String> logging = Map.of("JAVA_OPTS", Launch.QUICK_JVM + " -Xlog:class+load");
    String fromArchive = Main.class.getName() + " source: shared objects file";

    assertThat(Launch.run(folder, logging, home.resolve("bin/shardwright"), "--version").result())
        .contains(fromArchive);

    Path jar = home.resolve("lib/shardwright-job.jar");
    Files.copy(Launch.JOB_JAR, jar, StandardCopyOption.REPLACE_EXISTING);
    Files.setLastModifiedTime(
        jar, Files.getLastModifiedTime(Launch.TARGET.resolve("dist/lib/shardwright-job.jar")));
    assertThat(Launch.run(folder, logging, home.resolve("bin/shardwright"), "--version").result())
        .contains(Main.class.getName())
        .doesNotContain(fromArchive);
  }

  @Test
  void aWrongEnvironmentIsNamed() throws Exception {
    Launch.run(folder, Map.of("JAVA_HOME", "/no/java"), Launch.LAUNCHER, "--help")
        .refused(2, "/no/java", "JAVA_HOME");
    Launch.run(folder, Map.of("HADOOP_CONF_DIR", "/no/conf"), Launch.LAUNCHER, "--help")
        .refused(2, "HADOOP_CONF_DIR");
    work.addRandom("a.jsonl", 0, 1);
    Map<String, String> noRoom = Map.of("JAVA_OPTS", Launch.QUICK_JVM + " -Djava.io.tmpdir=absent");
    Launch.run(folder, noRoom, Launch.LAUNCHER, "build", "-i", "in", "-o", "index")
        .refused(1, "Zstandard", "absent", "java.io.tmpdir");
    Path old = Files.createDirectories(folder.resolve("old/bin")).getParent();
    Path stray = old.resolve("bin/java");
    Files.copy(Launch.LAUNCHER, stray, StandardCopyOption.COPY_ATTRIBUTES);
    Launch.run(folder, Map.of(), stray).refused(2, "shardwright-job.jar", "link to it");
    for (Map.Entry<String, Integer> java : Map.of("1.8.0_392", 8, "11.0.2", 11).entrySet()) {
      Files.writeString(old.resolve("release"), "JAVA_VERSION=\"" + java.getKey() + "\"\n");
      Launch.run(folder, Map.of("JAVA_HOME", old.toString()), Launch.LAUNCHER, "--help")
          .refused(2, "is Java " + java.getValue(), "17 or later");
    }
  }
}
