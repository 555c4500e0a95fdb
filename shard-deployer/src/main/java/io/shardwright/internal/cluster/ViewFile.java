package io.shardwright.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.cluster.plan.View;
import io.shardwright.internal.cluster.plan.ViewJson;
import io.shardwright.internal.json.Json;
import io.shardwright.internal.json.JsonValue;
import io.shardwright.internal.serve.cache.LocalFiles;
import io.shardwright.internal.util.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The last view, on the local disk, so that a node can restart while ZooKeeper is down. */
final class ViewFile {
  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final Path file;
  private final String cluster;
  private Object written = View.NONE;
  private Deadline nextWrite = Deadline.after(Duration.ZERO);

  ViewFile(Path directory, String cluster) {
    file = directory.resolve("cluster.json");
    this.cluster = cluster;
  }

  /** Returns what was saved for this cluster. ZooKeeper has all that a damaged file had. */
  View read() {
    try {
      JsonValue saved = Json.parse(file.toString(), Files.readAllBytes(file));
      return saved.get("cluster").asString().equals(cluster)
          ? ViewJson.view(saved.get("view"))
          : View.NONE;
    } catch (IOException e) {
      return View.NONE;
    }
  }

  /** Saves a view that is new, unless the last save was a moment ago. */
  void save(View view) throws IOException {
    if (!view.equals(written) && nextWrite.hasPassed()) {
      nextWrite = Deadline.after(PAUSE);
      saveNow(view);
    }
  }

  void saveNow(View view) throws IOException {
    if (view.plan().isPresent()) {
      LocalFiles.replace(
          file,
          Json.compact(Map.of("cluster", cluster, "view", ViewJson.encode(view))).getBytes(UTF_8));
    }
    written = view;
  }
}
