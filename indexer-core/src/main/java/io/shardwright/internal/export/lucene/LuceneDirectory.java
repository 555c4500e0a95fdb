package io.shardwright.internal.export.lucene;

import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.lucene.store.BaseDirectory;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.store.OutputStreamIndexOutput;

/**
 * A directory of ours as one of Lucene's, for one thread. It notes the length and the checksum of
 * each file that it writes. The codec's temporary files, a few bytes for each block of stored
 * documents, stay in memory.
 */
final class LuceneDirectory extends BaseDirectory {
  private static final int WRITE_BUFFER = 64 << 10;
  private static final int READ_BUFFER = 4 << 10;

  private final Directory folder;
  private final ByteBuffersDirectory temporary = new ByteBuffersDirectory();
  private final Map<String, FileInfo> written = new TreeMap<>();

  LuceneDirectory(Directory folder) {
    super(NoLockFactory.INSTANCE);
    this.folder = folder;
  }

  /** Returns the files that were written and closed, by name. */
  List<FileInfo> written() {
    return List.copyOf(written.values());
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    CheckedOutputStream out = new CheckedOutputStream(folder.create(name), new CRC32C());
    return new OutputStreamIndexOutput(folder.describe(name), name, out, WRITE_BUFFER) {
      @Override
      public void close() throws IOException {
        super.close();
        written.put(name, new FileInfo(name, getFilePointer(), (int) out.getChecksum().getValue()));
      }
    };
  }

  @Override
  public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
      throws IOException {
    return temporary.createTempOutput(prefix, suffix, context);
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    return temporary.fileExists(name)
        ? temporary.openInput(name, context)
        : new Input(folder.open(name));
  }

  @Override
  public void deleteFile(String name) throws IOException {
    if (temporary.fileExists(name)) {
      temporary.deleteFile(name);
    } else {
      folder.delete(name);
      written.remove(name);
    }
  }

  @Override
  public String[] listAll() throws IOException {
    return folder.list().toArray(new String[0]);
  }

  @Override
  public long fileLength(String name) throws IOException {
    try (IndexInput input = openInput(name, IOContext.DEFAULT)) {
      return input.length();
    }
  }

  @Override
  public void sync(Collection<String> names) throws IOException {
    folder.sync(names);
  }

  @Override
  public void syncMetaData() {}

  @Override
  public void rename(String source, String target) throws IOException {
    folder.rename(source, target);
  }

  @Override
  public Set<String> getPendingDeletions() {
    return Set.of();
  }

  @Override
  public void close() throws IOException {
    temporary.close();
  }

  /** Lucene closes only the input that it opened, and none of its clones or slices. */
  private static final class Input extends BufferedIndexInput {
    private final io.shardwright.store.IndexInput file;

    Input(io.shardwright.store.IndexInput file) {
      super(file.description(), READ_BUFFER);
      this.file = file;
    }

    @Override
    protected void readInternal(ByteBuffer target) throws IOException {
      int count = target.remaining();
      file.read(getFilePointer(), target.array(), target.arrayOffset() + target.position(), count);
      target.position(target.position() + count);
    }

    @Override
    protected void seekInternal(long position) {}

    @Override
    public long length() {
      return file.length();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
