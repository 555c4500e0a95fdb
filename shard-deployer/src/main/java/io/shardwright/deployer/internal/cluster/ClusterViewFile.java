package io.shardwright.deployer.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.deployer.internal.cluster.plan.ClusterView;
import io.shardwright.deployer.internal.cluster.plan.ClusterViewJson;
import io.shardwright.deployer.internal.serve.cache.LocalFiles;
import io.shardwright.deployer.internal.util.Deadline;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The last view, on the local disk, so that a node can restart while ZooKeeper is down. */
final class ClusterViewFile {
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final Path file;
  private final String cluster;
  private Object written = ClusterView.NONE;
  private Deadline nextWrite = Deadline.after(Duration.ZERO);

  ClusterViewFile(Path directory, String cluster) {
    file = directory.resolve("cluster.json");
    this.cluster = cluster;
  }

  /** Returns what was saved for this cluster. ZooKeeper has all that a damaged file had. */
  ClusterView read() {
    try {
      JsonValue saved = Json.parse(file.toString(), Files.readAllBytes(file));
      return saved.get("cluster").asString().equals(cluster)
          ? ClusterViewJson.view(saved.get("view"))
          : ClusterView.NONE;
    } catch (IOException e) {
      return ClusterView.NONE;
    }
  }

  /** Saves a view that is new, unless the last save was a moment ago. */
  void save(ClusterView view) throws IOException {
    if (!view.equals(written) && nextWrite.hasPassed()) {
      nextWrite = Deadline.after(PAUSE);
      saveNow(view);
    }
  }

  void saveNow(ClusterView view) throws IOException {
    if (view.plan().isPresent()) {
      LocalFiles.replace(
          file,
          Json.compact(Map.of("cluster", cluster, "view", ClusterViewJson.encode(view)))
              .getBytes(UTF_8));
    }
    written = view;
  }
}
