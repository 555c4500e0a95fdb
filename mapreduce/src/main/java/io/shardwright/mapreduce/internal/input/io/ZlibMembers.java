package io.shardwright.mapreduce.internal.input.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Concatenated zlib streams, as {@code hadoop fs -getmerge} leaves them and Hadoop reads them.
 * Java's own class stops after the first, in silence.
 */
final class ZlibMembers extends InflaterInputStream {
  ZlibMembers(InputStream in) {
    super(in);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count;
    do {
      count = super.read(target, offset, length);
    } while (count < 0 && startNextMember());
    return count;
  }

  private boolean startNextMember() throws IOException {
    if (!inf.finished()) {
      throw new ZipException("it needs a preset dictionary");
    }
    int unused = inf.getRemaining();
    if (unused == 0) {
      len = in.read(buf);
      unused = len;
    }
    if (unused < 0) {
      return false;
    }
    inf.reset();
    inf.setInput(buf, len - unused, unused);
    return true;
  }
}
