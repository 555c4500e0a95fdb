package io.shardwright.deployer.internal.fs;

import io.shardwright.deployer.internal.util.IoErrors;
import io.shardwright.internal.util.threads.IoTask;
import io.shardwright.store.CorruptIndexException;
import java.io.IOException;
import java.io.OutputStream;

/** Create-if-absent on a file system: a temporary file, which is published under its real name. */
record StagedFile(FileSystemVolume volume, Volume.NewFile file) implements Volume.PendingFile {
  /** Writes and verifies the temporary file, or leaves none. */
  static StagedFile write(
      FileSystemVolume volume, Volume.NewFile file, Volume.ContentWriter content)
      throws IOException {
    StagedFile staged = new StagedFile(volume, file);
    boolean written = false;
    try {
      try (OutputStream out = volume.create(file.temporary(), file.replication())) {
        content.writeTo(out);
      }
      written = true;
      Checksums.verify(volume, file.temporary(), file.expected());
    } catch (IOException e) {
      IoTask.attempt(staged::abort);
      if (!written && e instanceof CorruptIndexException) {
        throw e; // The source is damaged, and the destination is not to blame.
      }
      String folder = Locations.describe(file.temporary().getParent());
      throw new IOException("Cannot write to " + folder + ": " + IoErrors.reason(e) + ".", e);
    }
    file.access().applyToFile(volume, file.temporary());
    return staged;
  }

  @Override
  public boolean commit() throws IOException {
    return volume.publish(file.temporary(), file.path());
  }

  @Override
  public void abort() throws IOException {
    volume.delete(file.temporary());
  }
}
