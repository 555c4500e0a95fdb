package io.shardwright.deployer.internal.store.log;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.internal.util.bytes.Sha256;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a folder under {@code versions/}.
 *
 * @param baseSequence the newest commit when the folder was begun; only later ones can concern it,
 *     and once there is a later one, nobody makes this name again
 * @param key stands for the content, so that an upload of the same build finds the folder
 * @param origin for a build that was renamed into the store, stands for where it was; else empty
 */
public record FolderName(long baseSequence, String key, String origin) {
  private static final int KEY_LENGTH = 24;
  private static final int PATH_LENGTH = 12;
  private static final Pattern SYNTAX =
      Pattern.compile("(0|[1-9][0-9]{0,17})-([0-9a-f]{24})(?:-moved-([0-9a-f]{20}))?");

  /** Returns nothing for a name that no deploy has made. */
  public static Optional<FolderName> parse(String name) {
    Matcher parts = SYNTAX.matcher(name);
    return parts.matches()
        ? Optional.of(
            new FolderName(
                Long.parseLong(parts.group(1)),
                parts.group(2),
                Objects.toString(parts.group(3), "")))
        : Optional.empty();
  }

  /** Returns the name for an upload. Those with one description share it, and so their work. */
  public static FolderName forUpload(long baseSequence, String description) {
    return new FolderName(baseSequence, Sha256.hex(description).substring(0, KEY_LENGTH), "");
  }

  /** Returns a name that no other deploy has, as the one that moves a build may move it back. */
  public static FolderName forMove(long baseSequence, String manifestDigest, Folder source) {
    String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    return new FolderName(
        baseSequence, manifestDigest.substring(0, KEY_LENGTH), pathHash(source) + unique);
  }

  public boolean isMoved() {
    return !origin.isEmpty();
  }

  /** Returns whether this is a build that was renamed from a folder. */
  public boolean wasMovedFrom(Folder source) {
    return origin.startsWith(pathHash(source));
  }

  /** Returns whether this moved build has the content of a version. */
  public boolean duplicates(VersionRecord version) {
    return version.manifestDigest().startsWith(key);
  }

  @Override
  public String toString() {
    return baseSequence + "-" + key + (isMoved() ? "-moved-" + origin : "");
  }

  private static String pathHash(Folder source) {
    return Sha256.hex(source.toString()).substring(0, PATH_LENGTH);
  }
}
