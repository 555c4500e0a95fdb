package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.cli.Run;
import io.shardwright.deployer.internal.cli.command.Commands;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.fs.TwoClusters;
import io.shardwright.deployer.internal.fs.TwoClusters.View;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Failures and races are left to the suite on HDFS, whose calls a view only passes on. */
@ExtendWith(TwoClusters.class)
class ViewFsStoreTest implements DeployContract, FileSystemContract {
  private final Configuration configuration = TwoClusters.configuration();

  @TempDir java.nio.file.Path disk;

  @Override
  public Configuration configuration() {
    return configuration;
  }

  @Override
  public Folder newFolder() throws IOException {
    Path table = View.VIEWFS.newTable(configuration);
    TwoClusters.mount(configuration, table, "/data", TwoClusters.newFolder(0));
    return Folder.of(new Path(table, "data/home"), configuration);
  }

  @Override
  public String otherGroup() {
    return "search";
  }

  @ParameterizedTest
  @EnumSource
  void everyCommandWorksOnAView(View view) throws IOException {
    Path table = view.newTable(configuration);
    Path stores = TwoClusters.newFolder(0);
    TwoClusters.mount(configuration, table, "/stores", stores);
    TwoClusters.mount(configuration, table, "/near", TwoClusters.newFolder(0));
    TwoClusters.mount(configuration, table, "/far", TwoClusters.newFolder(1));
    configuration.set("fs.defaultFS", table.toString());
    try (OutputStream out = Files.newOutputStream(disk.resolve("site.xml"))) {
      configuration.writeXml(out);
    }
    Folder root = Folder.of(table, configuration);
    Folder near = Builds.write(root.resolve("near").resolve("build"), 2, 10, "whale", 1);
    Folder far = Builds.write(root.resolve("far").resolve("build"), 2, 10, "otter", 2);
    long nearId = fileId(near);

    inStore("deploy", "/near/build", "--move");
    Folder books = root.resolve("stores").resolve("books");
    assertThat(fileId(IndexLocation.resolve(books).folder())).as("renamed").isEqualTo(nearId);
    inStore("deploy", "/far/build", "--move");
    assertThat(List.of(near.exists(), far.exists())).containsOnly(false);
    assertThat(run("search", "/stores/books", "otter").out()).contains("10 matches");
    assertThat(inStore("versions", "--json").out()).contains("\"version\":2");

    inStore("rollback");
    inStore("prune", "--keep", 1, "--grace", 0);
    assertThat(books.resolve("versions").folderNames()).hasSize(1);
    assertThat(run("search", "/stores/books", "whale").out()).contains("10 matches");
    run("check", "/stores/books");
  }

  private long fileId(Folder folder) throws IOException {
    return ((HdfsFileStatus) status(folder.path())).getFileId();
  }

  private Run inStore(Object... arguments) {
    Stream<Object> store = Stream.of("--store", "/stores", "--name", "books");
    return run(Stream.concat(Stream.of(arguments), store).toArray());
  }

  private Run run(Object... arguments) {
    Stream<Object> site = Stream.of("-conf", disk.resolve("site.xml"));
    return Run.of(Commands.standard(), Stream.concat(site, Stream.of(arguments)).toArray())
        .succeeded();
  }
}
