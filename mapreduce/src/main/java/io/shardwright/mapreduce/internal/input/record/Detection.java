package io.shardwright.mapreduce.internal.input.record;

/**
 * What a file was taken for. Detection can be wrong, so a build tells the user.
 *
 * @param description the format, compression and encoding, in words
 * @param titleRows the rows of text above a table's header that were taken for a title
 * @param looseNames whether field names may differ from a schema's in case and spacing
 */
public record Detection(String description, int titleRows, boolean looseNames) {
  /** That of a file which cannot be opened in any format. */
  public static final Detection UNREADABLE = new Detection("unreadable");

  public Detection(String description) {
    this(description, 0, false);
  }
}
