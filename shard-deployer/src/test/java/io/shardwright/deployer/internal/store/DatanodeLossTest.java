package io.shardwright.deployer.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.fs.FileAccess;
import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.store.upload.DeploySettings;
import io.shardwright.deployer.internal.store.upload.Deployer;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DFSOutputStream;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.client.HdfsDataOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatanodeLossTest {
  /**
   * With two replicas HDFS repairs the pipeline; with one it loses the file, and the deploy
   * retries.
   */
  @Test
  void deployFinishesWhenADatanodeStopsInMidUpload(@TempDir java.nio.file.Path folder)
      throws Exception {
    try (MiniDFSCluster cluster = HdfsStoreTest.startCluster(folder.resolve("cluster"), 3)) {
      for (short replicas = 2; replicas > 0; replicas--) {
        StoreFixture fixture =
            new StoreFixture(
                Folder.of(
                    new Path(cluster.getURI() + "/" + replicas), cluster.getConfiguration(0)));
        int running = cluster.getDataNodes().size();
        AtomicInteger created = new AtomicInteger(); // A heartbeat, the manifest, the segment.
        CallInterceptor interceptor =
            (name, call) -> {
              Object result = call.proceed();
              return name.equals("create") && created.incrementAndGet() == 3
                  ? stopping(cluster, (FSDataOutputStream) result)
                  : result;
            };
        DeploySettings settings =
            new DeploySettings(List.of(), FileAccess.UNSET, replicas, 1, false);
        try (Store store = interceptor.on(fixture.store)) {
          Deployer.deploy(
              largeBuild(folder.resolve("build-" + replicas)),
              store,
              settings,
              StoreFixture.SILENT);
          assertThat(cluster.getDataNodes()).hasSize(running - 1);
          fixture.assertIntact(replicas + " replicas");
        }
      }
    }
  }

  private static Folder largeBuild(java.nio.file.Path path) throws IOException {
    byte[] noise = new byte[3 << 20];
    new Random(3).nextBytes(noise);
    Document document = Document.builder().add("id", "1").add("noise", noise).build();
    return Builds.write(
        Folder.local(path),
        Schema.of("id", Field.of("noise", FieldType.BINARY)),
        List.of(List.of(document)),
        Builds.START);
  }

  /** Stops the first datanode of a stream's pipeline once it has received some bytes. */
  private static OutputStream stopping(MiniDFSCluster cluster, FSDataOutputStream stream) {
    return new FilterOutputStream(stream) {
      private boolean stopped;

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        stream.write(bytes, offset, length);
        if (!stopped) {
          stopped = true;
          stream.hflush();
          OutputStream hdfs = ((HdfsDataOutputStream) stream.getWrappedStream()).getWrappedStream();
          cluster.stopDataNode(((DFSOutputStream) hdfs).getPipeline()[0].getXferAddr());
        }
      }
    };
  }
}
