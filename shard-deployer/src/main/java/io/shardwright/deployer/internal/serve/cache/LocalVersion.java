package io.shardwright.deployer.internal.serve.cache;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.json.SealedJson;
import io.shardwright.store.Directory;
import io.shardwright.store.FileDirectory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.MemoryDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The local folder of one version. It may hold any number of the shards. */
record LocalVersion(Path folder) {
  private static final int DIGEST_LENGTH = 16;
  private static final Pattern NAME = Pattern.compile("[0-9]+-[0-9a-f]{" + DIGEST_LENGTH + "}");
  private static final String ORIGIN = "_version.json";
  private static final int FORMAT_VERSION = 1;

  static String nameOf(VersionKey key) {
    return key.number() + "-" + key.digest().substring(0, DIGEST_LENGTH);
  }

  static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  Path shard(String name) {
    return folder.resolve(name);
  }

  boolean hasManifest() {
    return Files.exists(folder.resolve(Manifest.FILE_NAME));
  }

  /** Records the version, before any of its shards. It writes nothing if the record is sound. */
  void writeMetadata(StoredVersion version) throws IOException {
    Files.createDirectories(folder);
    Directory memory = new MemoryDirectory();
    version.manifest().write(memory);
    try (IndexInput input = memory.open(Manifest.FILE_NAME)) {
      byte[] bytes = new byte[Math.toIntExact(input.length())];
      input.read(0, bytes, 0, bytes.length);
      LocalFiles.replace(folder.resolve(Manifest.FILE_NAME), bytes);
    }
    Map<String, Object> origin = new LinkedHashMap<>();
    origin.put("index", version.key().index());
    origin.put("number", version.key().number());
    origin.put("digest", version.key().digest());
    origin.put("deployed", version.deployed().toEpochMilli());
    origin.put("source", version.source().path().toString());
    LocalFiles.replace(folder.resolve(ORIGIN), SealedJson.write(FORMAT_VERSION, origin));
  }

  /** Returns the version, unless its record is damaged or it came from another store. */
  Optional<StoredVersion> read(Folder store) {
    try {
      JsonValue origin =
          SealedJson.read(
              ORIGIN, Files.readAllBytes(folder.resolve(ORIGIN)), FORMAT_VERSION, root -> root);
      VersionKey key =
          new VersionKey(
              origin.get("index").asString(),
              origin.get("number").asLong(),
              origin.get("digest").asString());
      org.apache.hadoop.fs.Path source =
          new org.apache.hadoop.fs.Path(origin.get("source").asString());
      if (!source.toString().startsWith(store.child(key.index()) + "/")) {
        return Optional.empty();
      }
      Instant deployed = Instant.ofEpochMilli(origin.get("deployed").asLong());
      return Optional.of(
          new StoredVersion(key, deployed, manifest(), new Folder(store.volume(), source)));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty(); // The store has all that was in it.
    }
  }

  /** Deletes the shards that are not needed, and the rest with the last of them. */
  void deleteAllBut(Set<Path> needed) throws IOException {
    List<Path> present =
        LocalFiles.list(folder).stream()
            .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (needed.contains(folder) || (!present.isEmpty() && needed.containsAll(present))) {
      return;
    }
    boolean inUse = needed.stream().anyMatch(path -> folder.equals(path.getParent()));
    // With no manifest, nothing tells which files are the node's own, and they stay.
    if (!present.isEmpty() && !hasManifest()) {
      return;
    }
    for (ShardInfo shard : present.isEmpty() ? List.<ShardInfo>of() : manifest().shards()) {
      Path files = shard(shard.name());
      if (present.contains(files) && !needed.contains(files)) {
        for (FileInfo file : shard.files()) {
          LocalFiles.deleteNow(files.resolve(file.name()));
        }
        LocalFiles.deleteIfEmpty(files);
      }
    }
    if (!inUse) {
      LocalFiles.deleteReplaced(folder.resolve(ORIGIN));
      LocalFiles.deleteReplaced(folder.resolve(Manifest.FILE_NAME));
      LocalFiles.deleteIfEmpty(folder);
    }
  }

  private Manifest manifest() throws IOException {
    return Manifest.read(FileDirectory.unmapped(folder));
  }
}
