package io.shardwright.deployer.internal.serve.cache;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Small steps on the local disk. None follows a symbolic link in order to delete. */
public final class LocalFiles {
  private LocalFiles() {}

  /** Returns a folder's entries; none if there is no such folder. */
  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** Gives a file its content in one step. If it has it already, a full disk is no obstacle. */
  public static void replace(Path file, byte[] content) throws IOException {
    if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
      return;
    }
    Path temporary = temporaryOf(file);
    try {
      Files.deleteIfExists(temporary);
      Files.write(temporary, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Deletes a file that {@link #replace} wrote, and what a crash in it may have left. */
  static void deleteReplaced(Path file) throws IOException {
    Files.deleteIfExists(temporaryOf(file));
    Files.deleteIfExists(file);
  }

  /**
   * Deletes a file that nobody reads, and frees its space at once. Java unmaps a file only when it
   * collects garbage, which may be days away, and until then a deleted file keeps its blocks. So it
   * is emptied first, unless it has another name.
   */
  static void deleteNow(Path file) throws IOException {
    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && hasOneName(file)) {
      try (FileChannel channel =
          FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
        channel.truncate(0);
      }
    }
    Files.deleteIfExists(file);
  }

  /** Deletes a folder unless something is in it, and returns whether it did. */
  static boolean deleteIfEmpty(Path folder) throws IOException {
    try {
      return Files.deleteIfExists(folder);
    } catch (DirectoryNotEmptyException e) {
      return false;
    }
  }

  private static boolean hasOneName(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.isWritable(file)
        && Files.getAttribute(file, "unix:nlink", LinkOption.NOFOLLOW_LINKS).equals(1);
  }

  private static Path temporaryOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".draft");
  }
}
