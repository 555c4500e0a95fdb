package io.shardwright.mapreduce.internal.input;

import io.shardwright.mapreduce.internal.input.record.InputFile;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputSplit;

/**
 * One task's input: a range of a large file, or consecutive small files. Hadoop sorts splits by
 * size, so each carries its ordinal; that and the order within the split are input order.
 */
public final class DocumentSplit extends InputSplit implements Writable {
  private int ordinal;
  private List<Piece> pieces;
  private String[] hosts;
  private byte[] foreignSplit;
  private List<InputFile> foreignFiles;

  /** The bytes of a file from a start to before an end. */
  record Piece(InputFile file, long start, long end) {
    long length() {
      return end - start;
    }
  }

  /** For Hadoop, which then calls {@link #readFields}. */
  public DocumentSplit() {
    this(0, List.of(), new String[0]);
  }

  DocumentSplit(int ordinal, List<Piece> pieces, String[] hosts) {
    this(ordinal, pieces, hosts, new byte[0], List.of());
  }

  DocumentSplit(
      int ordinal,
      List<Piece> pieces,
      String[] hosts,
      byte[] foreignSplit,
      List<InputFile> foreignFiles) {
    this.ordinal = ordinal;
    this.pieces = List.copyOf(pieces);
    this.hosts = hosts;
    this.foreignSplit = foreignSplit;
    this.foreignFiles = List.copyOf(foreignFiles);
  }

  public int ordinal() {
    return ordinal;
  }

  /** Returns an estimate of the work, in bytes of plain input. */
  public long weight() {
    return pieces.stream().mapToLong(SplitPlanner::weight).sum();
  }

  /** Returns false if it may read data that can change without changing this split's bytes. */
  public boolean isPinned() {
    return foreignSplit.length == 0 || !foreignFiles.isEmpty();
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** Returns the serialized split of a user's InputFormat; empty if there is none. */
  byte[] foreignSplit() {
    return foreignSplit;
  }

  /** Returns the files that such a split reads; none if they are not known. */
  List<InputFile> foreignFiles() {
    return foreignFiles;
  }

  @Override
  public long getLength() {
    return pieces.stream().mapToLong(Piece::length).sum();
  }

  @Override
  public String[] getLocations() {
    return hosts.clone();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(ordinal);
    out.writeInt(pieces.size());
    for (Piece piece : pieces) {
      piece.file().write(out);
      out.writeLong(piece.start());
      out.writeLong(piece.end());
    }
    out.writeInt(foreignSplit.length);
    out.write(foreignSplit);
    out.writeInt(foreignFiles.size());
    for (InputFile file : foreignFiles) {
      file.write(out);
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    ordinal = in.readInt();
    pieces = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      pieces.add(new Piece(InputFile.read(in), in.readLong(), in.readLong()));
    }
    foreignSplit = new byte[in.readInt()];
    in.readFully(foreignSplit);
    foreignFiles = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      foreignFiles.add(InputFile.read(in));
    }
  }

  @Override
  public String toString() {
    if (pieces.isEmpty()) {
      return "no input";
    }
    Piece first = pieces.get(0);
    String more = pieces.size() > 1 ? " and " + (pieces.size() - 1) + " more files" : "";
    return first.file().path() + ":" + first.start() + "+" + first.length() + more;
  }
}
