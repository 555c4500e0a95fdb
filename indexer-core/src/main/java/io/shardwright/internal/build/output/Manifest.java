package io.shardwright.internal.build.output;

import io.shardwright.internal.util.json.SealedJson;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Schema;
import io.shardwright.store.CorruptIndexException;
import io.shardwright.store.Directory;
import io.shardwright.store.IndexInput;
import io.shardwright.store.UnsupportedFormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of contents of a sharded index: enough to verify a copy of it and to route an id.
 * Nothing in it depends on when or where it was built. Immutable.
 */
public final class Manifest {
  /** The file's name in the index's folder. */
  public static final String FILE_NAME = "_manifest.json";

  /** The {@linkplain #outputFormat output format} of shards that this library reads. */
  public static final String NATIVE = "native";

  /** The {@linkplain #outputFormat output format} of shards that are Lucene indexes. */
  public static final String LUCENE = "lucene";

  private static final int FORMAT_VERSION = 1;

  private final String outputFormat;
  private final @Nullable Schema schema;
  private final @Nullable Routing routing;
  private final List<ShardInfo> shards;
  private final List<ShardInfo> attachments;
  private final long lastVersion;
  private final @Nullable String dynamicAnalyzer;

  Manifest(
      String outputFormat,
      @Nullable Schema schema,
      @Nullable Routing routing,
      List<ShardInfo> shards,
      List<ShardInfo> attachments) {
    this.shards = List.copyOf(shards);
    this.attachments = List.copyOf(attachments);
    if (shards.isEmpty()) {
      throw new IllegalArgumentException("An index has at least one shard");
    }
    if ((schema == null || routing == null) && ShardFormat.find(outputFormat).isPresent()) {
      throw new IllegalArgumentException("A " + outputFormat + " index has a schema and a routing");
    }
    if (folders().stream().map(ShardInfo::name).distinct().count() < folders().size()) {
      throw new IllegalArgumentException("Two shards have the same name");
    }
    for (int i = 0; routing != null && i < shards.size(); i++) {
      if (!shards.get(i).name().equals(ShardInfo.folderName(i))) {
        throw new IllegalArgumentException(
            "Expected " + ShardInfo.folderName(i) + ", not " + shards.get(i).name());
      }
    }
    this.outputFormat = outputFormat;
    this.schema = schema;
    this.routing = routing;
    lastVersion = 1;
    dynamicAnalyzer = null;
  }

  private Manifest(Manifest other, long lastVersion, @Nullable String dynamicAnalyzer) {
    if (lastVersion < 1) {
      throw new IllegalArgumentException("Versions count from 1");
    }
    outputFormat = other.outputFormat;
    schema = other.schema;
    routing = other.routing;
    shards = other.shards;
    attachments = other.attachments;
    this.lastVersion = lastVersion;
    this.dynamicAnalyzer = dynamicAnalyzer;
  }

  /** Returns the manifest of a native index with these shards, all of them and in order. */
  public static Manifest of(Schema schema, List<ShardInfo> shards) {
    return new Manifest(
        NATIVE, schema, NativeFormat.INSTANCE.routing(shards.size()), shards, List.of());
  }

  /** Returns the manifest of a build in some format, with the folders beside its shards. */
  public static Manifest of(String format, ShardFormat.Shards shards, List<ShardInfo> attachments) {
    return new Manifest(format, shards.schema(), shards.routing(), shards.shards(), attachments);
  }

  /**
   * Returns the manifest of shards that a content server reads. They have no schema and no routing.
   *
   * @throws IllegalArgumentException if the kind is {@linkplain #requireContentKind no name} for it
   */
  public static Manifest ofContent(String kind, List<ShardInfo> shards) {
    return new Manifest(requireContentKind(kind), null, null, shards, List.of());
  }

  /** Returns a name that is a plain word, and not one of the formats that a build writes. */
  public static String requireContentKind(String kind) {
    if (!kind.matches("[a-z][a-z0-9-]{0,63}") || ShardFormat.find(kind).isPresent()) {
      throw new IllegalArgumentException(
          "A kind of content is a word of lower-case letters, digits and '-', other than %s, not '%s'"
              .formatted(
                  ShardFormat.all().stream()
                      .map(ShardFormat::name)
                      .collect(Collectors.joining(" and ")),
                  kind));
    }
    return kind;
  }

  /**
   * Reads the manifest in an index's folder.
   *
   * @throws CorruptIndexException if any byte of it has changed
   * @throws UnsupportedFormatException if a newer release wrote it
   */
  public static Manifest read(Directory folder) throws IOException {
    try (IndexInput input = folder.open(FILE_NAME)) {
      return read(input);
    }
  }

  /** Reads a manifest from an open file. */
  public static Manifest read(IndexInput input) throws IOException {
    return SealedJson.read(
        input, FORMAT_VERSION, root -> ManifestJson.decode(input.description(), root));
  }

  /** Writes the manifest into an index's folder, which must not have one. */
  public void write(Directory folder) throws IOException {
    try (OutputStream out = folder.create(FILE_NAME)) {
      out.write(SealedJson.write(FORMAT_VERSION, ManifestJson.encode(this)));
    }
  }

  /** Returns what the shard folders hold: {@link #NATIVE}, or the name of other content. */
  public String outputFormat() {
    return outputFormat;
  }

  /** Returns the schema. A native index always has one. */
  public Optional<Schema> schema() {
    return Optional.ofNullable(schema);
  }

  /** Returns how ids map to shards. A native index always has a routing. */
  public Optional<Routing> routing() {
    return Optional.ofNullable(routing);
  }

  /** Returns the shards, in the order of their numbers. */
  public List<ShardInfo> shards() {
    return shards;
  }

  /** Returns the folders beside the shards that belong to the index. They hold no documents. */
  public List<ShardInfo> attachments() {
    return attachments;
  }

  /** Returns all folders that a copy of the index needs: the shards, then the attachments. */
  public List<ShardInfo> folders() {
    return Stream.concat(shards.stream(), attachments.stream()).toList();
  }

  /** Returns the highest version that a document of this index has, or has ever had. */
  public long lastVersion() {
    return lastVersion;
  }

  /** Returns a copy with another {@link #lastVersion}. */
  public Manifest withLastVersion(long version) {
    return new Manifest(this, version, dynamicAnalyzer);
  }

  /**
   * Returns the analyzer of text fields that changes add. Only an index whose schema was inferred
   * from its records has one, and takes new fields.
   */
  public Optional<String> dynamicAnalyzer() {
    return Optional.ofNullable(dynamicAnalyzer);
  }

  /** Returns a copy with a {@link #dynamicAnalyzer}. */
  public Manifest withDynamicAnalyzer(String analyzer) {
    return new Manifest(this, lastVersion, analyzer);
  }

  /** Returns the number of documents in all shards. */
  public long documents() {
    return shards.stream().mapToLong(ShardInfo::documents).sum();
  }

  /** Returns the length of the files in all folders. */
  public long bytes() {
    return folders().stream().mapToLong(ShardInfo::bytes).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Manifest manifest
        && outputFormat.equals(manifest.outputFormat)
        && Objects.equals(schema, manifest.schema)
        && Objects.equals(routing, manifest.routing)
        && attachments.equals(manifest.attachments)
        && lastVersion == manifest.lastVersion
        && Objects.equals(dynamicAnalyzer, manifest.dynamicAnalyzer)
        && shards.equals(manifest.shards);
  }

  @Override
  public int hashCode() {
    return Objects.hash(outputFormat, schema, routing, shards, attachments);
  }

  @Override
  public String toString() {
    return "Manifest[" + outputFormat + ", " + shards + "]";
  }
}
