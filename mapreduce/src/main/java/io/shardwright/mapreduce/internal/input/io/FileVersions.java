package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.deployer.internal.fs.Locations;
import io.shardwright.deployer.internal.fs.ResolvedPath;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.FileVersion;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.CannotObtainBlockLengthException;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.client.HdfsDataInputStream;
import org.apache.hadoop.hdfs.protocol.ExtendedBlock;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.hdfs.protocol.LocatedBlock;
import org.apache.hadoop.mapreduce.MRConfig;

/**
 * Notes which file a path leads to when the input is listed, and later checks that it still does.
 */
public final class FileVersions {
  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  /** A file as it is at one moment. */
  record Pinned(long length, FileVersion version) {}

  private FileVersions() {}

  /**
   * Pins a file that has a status. A listing with block locations saves a call for a closed one.
   */
  static Pinned pin(Path name, ResolvedPath file, ListedStatus status) throws IOException {
    try {
      Pinned listed = of(file, status);
      if (!status.onHdfs()) {
        return listed;
      }
      if (isInSnapshot(file)) {
        if (mayBeCutInSnapshot(file, status)) {
          throw InputChangedException.ofOpenSnapshotFile(name);
        }
        return listed;
      }
      if (isClosed(file, status)) {
        return listed;
      }
      if (status.erasureCoded() && file.fileSystem() instanceof DistributedFileSystem) {
        throw InputChangedException.ofOpenFile(
            name, "the end of an erasure-coded file cannot be read before it is closed");
      }
      return withFlushedBytes(file, listed);
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw vanished(name);
    } catch (CannotObtainBlockLengthException e) {
      throw InputChangedException.ofOpenFile(
          name, "its length is not known: " + BadRecordException.describe(e));
    }
  }

  /** Throws an {@link InputChangedException} unless the listed bytes are surely still there. */
  public static void verify(InputFile listed, ResolvedPath file, Configuration conf)
      throws IOException {
    FileVersion then = listed.version();
    if (then.equals(FileVersion.UNKNOWN)) {
      return;
    }
    try {
      boolean local = Locations.isLocal(file.path());
      FileStatus status = local ? null : file.fileSystem().getFileStatus(file.path());
      Pinned now = status == null ? ofLocal(file.path()) : of(file, ListedStatus.of(status));
      // Another host may have its own copy of a local file, with other times.
      boolean sameDisk = !local || runsHere(conf);
      if (sameDisk && !now.version.id().equals(then.id())) {
        throw new InputChangedException(listed.path(), "was replaced");
      }
      boolean unchanged =
          status instanceof HdfsFileStatus
              ? isUnchangedOnHdfs(listed, status) || wasOnlyClosed(listed, file)
              : now.length == listed.length()
                  && (!sameDisk
                      || (now.version.modified() == then.modified()
                          && now.version.changed() == then.changed()));
      if (!unchanged) {
        throw new InputChangedException(listed.path(), "was changed");
      }
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw vanished(listed.path());
    }
  }

  public static InputChangedException vanished(Path name) {
    return new InputChangedException(name, "was deleted or renamed");
  }

  /**
   * Returns a path that leads to the listed file whatever is renamed, where HDFS has one. Its
   * client asks for blocks by path in the middle of a read, and might get those of another file.
   */
  static Optional<Path> pathById(InputFile listed, ResolvedPath file) {
    // A snapshot's file has the id of the live one, and a raw path gives other bytes.
    String names = file.path().toUri().getPath();
    if (!listed.version().id().matches("\\d+")
        || Locations.isLocal(file.path())
        || !file.path().toUri().getScheme().endsWith("hdfs")
        || isInSnapshot(file)
        || names.startsWith("/.reserved/")) {
      return Optional.empty();
    }
    Path byId = inodePath(file, listed.version().id());
    try {
      return isUnchangedOnHdfs(listed, file.fileSystem().getFileStatus(byId))
          ? Optional.of(byId)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty(); // Routers and gateways know no such path.
    }
  }

  private static Path inodePath(ResolvedPath file, String id) {
    return new Path(file.path(), "/.reserved/.inodes/" + id);
  }

  private static boolean isInSnapshot(ResolvedPath file) {
    return file.path().toUri().getPath().contains("/.snapshot/");
  }

  /**
   * A snapshot lists every file as closed, with the length that the NameNode had heard of. Only the
   * live file tells: it is open, and its time has not moved, as a close would have made it.
   */
  private static boolean mayBeCutInSnapshot(ResolvedPath file, ListedStatus status)
      throws IOException {
    boolean open = false;
    if (file.fileSystem() instanceof DistributedFileSystem hdfs) {
      // Even for a snapshot's path, this call answers for the live file.
      if (hdfs.isFileClosed(file.path())) {
        return false;
      }
      open = true;
    }
    ResolvedPath live = new ResolvedPath(file.fileSystem(), inodePath(file, status.id()));
    ListedStatus now;
    try {
      now = ListedStatus.of(live.fileSystem().getFileStatus(live.path()));
    } catch (IOException e) {
      return open; // It was deleted, or this is a router or a gateway, which knows no such path.
    }
    if (!now.id().equals(status.id())) {
      return open;
    }
    return now.modified() == status.modified()
        && (open || withFlushedBytes(live, of(live, now)).length > status.length());
  }

  private static Pinned of(ResolvedPath file, ListedStatus status) throws IOException {
    return Locations.isLocal(file.path())
        ? ofLocal(file.path())
        : new Pinned(
            status.length(), new FileVersion(status.id(), status.modified(), 0, false, ""));
  }

  private static Pinned ofLocal(Path path) throws IOException {
    Map<String, Object> file =
        Files.readAttributes(
            Locations.toLocal(path),
            UNIX ? "unix:size,lastModifiedTime,ino,ctime" : "size,lastModifiedTime");
    return new Pinned(
        (Long) file.getOrDefault("size", 0L),
        new FileVersion(
            file.getOrDefault("ino", "").toString(),
            nanos(file, "lastModifiedTime"),
            nanos(file, "ctime"),
            false,
            ""));
  }

  private static long nanos(Map<String, Object> attributes, String name) {
    return attributes.get(name) instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : 0;
  }

  private static boolean runsHere(Configuration conf) {
    String local = MRConfig.LOCAL_FRAMEWORK_NAME;
    return conf.getTrimmed(MRConfig.FRAMEWORK_NAME, local).equals(local);
  }

  /** Returns false also where that is not known, as through WebHDFS. */
  private static boolean isClosed(ResolvedPath file, ListedStatus status) throws IOException {
    return status.closed()
        || (file.fileSystem() instanceof DistributedFileSystem hdfs
            && hdfs.isFileClosed(file.path()));
  }

  /** The NameNode does not hear of a flush, so the DataNodes are asked. */
  private static Pinned withFlushedBytes(ResolvedPath file, Pinned listed) throws IOException {
    long length;
    boolean open;
    String lastBlock = "";
    try (FSDataInputStream in = file.fileSystem().open(file.path())) {
      if (in instanceof HdfsDataInputStream hdfs) {
        length = hdfs.getVisibleLength();
        lastBlock = lastBlock(hdfs, length);
        open = true;
      } else {
        long from = Math.max(0, listed.length - 1); // The NameNode refuses an offset at the end.
        in.seek(from);
        length = from + in.transferTo(OutputStream.nullOutputStream());
        open = length > listed.length;
      }
    }
    FileVersion version = listed.version;
    return new Pinned(
        length, new FileVersion(version.id(), version.modified(), 0, open, lastBlock));
  }

  /** A file's time moves on when it is truncated or closed, so with the same time it only grew. */
  private static boolean isUnchangedOnHdfs(InputFile listed, FileStatus status) {
    return status.getModificationTime() == listed.version().modified()
        && (listed.version().beingWritten() || status.getLen() >= listed.length());
  }

  /**
   * To truncate a block, or to reopen it, gives it a new generation stamp. To close it does not.
   */
  private static boolean wasOnlyClosed(InputFile listed, ResolvedPath file) throws IOException {
    if (!listed.version().beingWritten()) {
      return false;
    }
    try (FSDataInputStream in = file.fileSystem().open(file.path())) {
      return in instanceof HdfsDataInputStream hdfs
          && hdfs.getVisibleLength() >= listed.length()
          && lastBlock(hdfs, listed.length()).equals(listed.version().lastBlock());
    }
  }

  private static String lastBlock(HdfsDataInputStream in, long length) throws IOException {
    String last = "";
    if (length > 0) {
      for (LocatedBlock located : in.getAllBlocks()) {
        if (located.getStartOffset() < length) {
          ExtendedBlock block = located.getBlock();
          last = block.getBlockId() + "_" + block.getGenerationStamp();
        }
      }
    }
    return last;
  }
}
