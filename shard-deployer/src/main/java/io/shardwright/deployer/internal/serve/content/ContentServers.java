package io.shardwright.deployer.internal.serve.content;

import static java.util.Objects.requireNonNull;

import io.shardwright.content.ContentServer;
import io.shardwright.content.ContentShard;
import io.shardwright.deployer.internal.serve.cache.NativeShardOpener;
import io.shardwright.deployer.internal.serve.cache.ShardOpener;
import io.shardwright.internal.build.output.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Makes openers of content servers. Only the operator names them, never a shard or a caller. */
public final class ContentServers {
  private ContentServers() {}

  /**
   * Returns the openers of all formats: native shards, MapFiles, and those of some servers.
   *
   * @throws IllegalArgumentException if a kind is malformed or taken
   */
  public static Map<String, ShardOpener> openers(List<ContentServer> servers) {
    Map<String, ShardOpener> openers =
        new HashMap<>(Map.of(Manifest.NATIVE, new NativeShardOpener()));
    for (ContentServer server :
        Stream.concat(Stream.of(new MapFileServer()), servers.stream()).toList()) {
      String kind = Manifest.requireContentKind(server.kind());
      if (openers.put(kind, (manifest, shard, folder) -> open(server, folder)) != null) {
        throw new IllegalArgumentException("Two content servers have the kind '" + kind + "'.");
      }
    }
    return openers;
  }

  /**
   * Creates the server that an operator has named.
   *
   * @throws IllegalArgumentException if there is no such server
   */
  public static ContentServer load(String className, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(className, false, loader);
      if (!ContentServer.class.isAssignableFrom(type)) {
        throw new IllegalArgumentException(
            className + " does not implement " + ContentServer.class.getName() + ".");
      }
      return type.asSubclass(ContentServer.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "There is no class " + className + ". Give its jar with -libjars.", e);
    } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
      throw new IllegalArgumentException(
          className + " must be public, with a public constructor without arguments.", e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalArgumentException(
          "Cannot create " + className + ": " + Objects.requireNonNullElse(e.getCause(), e) + ".",
          e);
    }
  }

  private static ContentShard open(ContentServer server, Path folder) throws IOException {
    try {
      return requireNonNull(server.open(folder), "it opened no shard");
    } catch (RuntimeException | LinkageError e) {
      throw new IOException("The content server '" + server.kind() + "' failed: " + e, e);
    }
  }
}
