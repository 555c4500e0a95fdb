package io.shardwright.internal.build.output;

import io.shardwright.index.IndexReader;
import io.shardwright.internal.build.ShardOutput;
import io.shardwright.internal.build.ShardWriter;
import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Schema;
import io.shardwright.store.Directory;
import io.shardwright.store.FolderTree;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * What a build writes its shards as. Mappers always make runs of our own format, and a reducer's
 * last merge writes this one. A format is registered in {@code META-INF/services}.
 */
public interface ShardFormat {

  /** Writes one shard of a build. */
  interface Writer extends ShardWriter.Encoder {

    /** Returns how many stored numbers and dates had more digits than the format holds. */
    long roundedValues();
  }

  /**
   * Finished shards, in the order of their numbers.
   *
   * @param roundedValues the sum of their writers' {@link Writer#roundedValues}
   */
  record Shards(Schema schema, Routing routing, List<ShardInfo> shards, long roundedValues) {}

  /** The files of a shard that was converted, and its {@link Writer#roundedValues}. */
  record Converted(List<FileInfo> files, long roundedValues) {}

  /** An index that lacks only its manifest and its report, with members for the report. */
  record Completed(Manifest manifest, Map<String, Object> details) {}

  /** Returns all formats, the native one first. */
  static List<ShardFormat> all() {
    return Stream.concat(
            Stream.of(NativeFormat.INSTANCE),
            ServiceLoader.load(ShardFormat.class, ShardFormat.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get))
        .toList();
  }

  /** Returns the format that has a name. There is none for the shards of a content server. */
  static Optional<ShardFormat> find(String name) {
    return name.equals(Manifest.NATIVE)
        ? Optional.of(NativeFormat.INSTANCE)
        : all().stream().filter(format -> format.name().equals(name)).findFirst();
  }

  /** Returns the name in a manifest and after {@code --output-format}. */
  String name();

  /** Returns how those who read this format look for an id. */
  Routing routing(int shards);

  /** Returns the folders that {@link #complete} writes beside the shards. */
  default List<String> attachments() {
    return List.of();
  }

  /** Fails unless the format can hold every field. */
  default void check(Schema schema) throws FormatLimitException {}

  /**
   * Refuses a document that the format cannot hold.
   *
   * @throws io.shardwright.schema.InvalidDocumentException to have its record rejected
   */
  default void check(Schema schema, DocumentBuffer document) {}

  /** Starts a shard. */
  Writer newWriter(ShardOutput output) throws IOException;

  /** Writes a finished native shard in this format, segment by segment. */
  Converted convert(IndexReader shard, Directory target, Runnable progress) throws IOException;

  /** Writes what belongs beside the finished shards of an index. */
  Completed complete(FolderTree index, Shards shards) throws IOException;

  /** Returns whether a folder with these files is a shard of this format. */
  boolean recognizes(List<String> files);

  /** Returns why this process cannot check shards, if it cannot. */
  default Optional<String> whyUncheckable() {
    return Optional.empty();
  }

  /** Decodes a whole shard whose checksums are right, and returns what is wrong with it. */
  List<String> checkShard(ShardSet index, int number, String path) throws IOException;
}
