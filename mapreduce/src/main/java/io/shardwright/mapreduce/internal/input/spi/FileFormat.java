package io.shardwright.mapreduce.internal.input.spi;

import io.shardwright.mapreduce.internal.input.io.FileContent;
import io.shardwright.mapreduce.internal.input.io.SplitRange;
import io.shardwright.mapreduce.internal.input.record.Detection;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Describes a file format: its names, how it is recognized, and what reads it. Every build loads
 * all descriptors, so only the reader may use the format's library.
 */
public abstract class FileFormat {
  /** What the code around a reader must know of a format. */
  public enum Trait {
    /** Its files are not text, and so have no encoding. */
    BINARY,
    /** A reader can start in the middle of a file that is uncompressed and, if text, UTF-8. */
    SPLITTABLE,
    /** It can do so in a bzip2 file too, since it reads through {@link SplitRange#open}. */
    SPLITTABLE_IN_BZIP2,
    /** A file is one record, even if it is empty. */
    WHOLE_FILE,
    /** A record has no end mark other than a line's end. */
    LINE_RECORDS,
    /** A record is read only after its block was found whole. */
    BLOCKS,
    /** People type its field names, so that their case and spacing may vary. */
    LOOSE_NAMES,
    /** Its reader may allocate what a damaged length says. */
    UNCHECKED_LENGTHS
  }

  private final List<String> names;
  private final List<String> suffixes;
  private final Set<Trait> traits;

  /**
   * Creates a descriptor.
   *
   * @param names what {@code --format} takes, in lower case; reports use the first
   * @param suffixes the ends of its files' names, after a dot
   */
  protected FileFormat(List<String> names, List<String> suffixes, Trait... traits) {
    this.names = names;
    this.suffixes = suffixes;
    this.traits = Set.of(traits);
  }

  /** Opens a reader of the records that start in a range. */
  public abstract FormatReader open(FileContent content, SplitRange range) throws IOException;

  /** Returns whether bytes begin with the format's magic number, which outranks all else. */
  public boolean hasMagic(byte[] head) {
    return false;
  }

  /** Returns whether a text begins with a clear sign of the format, which outranks its name. */
  public boolean hasSignature(FileHead head) {
    return false;
  }

  /** Returns whether a text that nothing else identifies looks like this format. */
  public boolean resembles(FileHead head) throws IOException {
    return false;
  }

  /** Returns the format to read a file in that was taken for this one: this, or a related one. */
  public FileFormat refine(FileHead head) throws IOException {
    return this;
  }

  public final String name() {
    return names.get(0);
  }

  public final boolean isNamed(String name) {
    return names.contains(name.toLowerCase(Locale.ROOT));
  }

  public final boolean hasSuffix(FileHead head) {
    return suffixes.stream().anyMatch(head::hasSuffix);
  }

  public final boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Returns whether a file can be read as several ranges. */
  public final boolean canSplit(FileContent content) {
    return has(Trait.SPLITTABLE_IN_BZIP2)
        ? SplitRange.canSplit(content)
        : has(Trait.SPLITTABLE) && !content.isCompressed() && !isTranscoded(content);
  }

  /** Returns what an open file was taken for. */
  public final Detection describe(FileContent content, FormatReader reader) {
    return new Detection(
        name()
            + (content.isCompressed() ? ", " + content.compression().label() : "")
            + (isTranscoded(content) ? ", " + content.encoding().charset().name() : "")
            + reader.details(),
        reader.titleRows(),
        has(Trait.LOOSE_NAMES));
  }

  private boolean isTranscoded(FileContent content) {
    return !has(Trait.BINARY) && !content.encoding().isUtf8();
  }
}
