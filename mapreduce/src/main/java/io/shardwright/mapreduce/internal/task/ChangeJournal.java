package io.shardwright.mapreduce.internal.task;

import io.shardwright.internal.build.Change;
import io.shardwright.internal.build.UpdateResolver;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.mapreduce.internal.document.coerce.Quotes;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageKind;
import io.shardwright.mapreduce.internal.runtime.shuffle.MessageSender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * An entry for each change that a mapper sends to a shard, in the order of the runs' documents.
 * Only the reducer learns which changes fail, and it needs their origin and content to reject them.
 * A change that cannot fail takes one byte.
 */
final class ChangeJournal {
  private static final int MOST_HELD = 4 << 20;
  private static final int CERTAIN = 0;
  private static final int CONDITIONAL = 1;

  private final MessageSender sender;
  private final Map<Integer, ByteBuilder> shards = new TreeMap<>();
  private long held;

  /** Takes the changes that failed. */
  interface Failures {
    void add(Reject reject) throws IOException;
  }

  ChangeJournal(MessageSender sender) {
    this.sender = sender;
  }

  /** Reads a message, and asks a resolver what became of each of its changes. */
  static void replay(byte[] message, UpdateResolver resolver, Failures failures)
      throws IOException {
    for (ByteReader in = Slice.of("a mapper's journal", message).reader(); in.remaining() > 0; ) {
      OptionalLong met = resolver.nextFailure();
      if (in.readByte() == CONDITIONAL) {
        String id = in.readString();
        long expected = in.readVLong();
        Reject record = readRecord(in);
        if (met.isPresent()) {
          failures.add(failure(record, id, expected, met.getAsLong()));
        }
      }
    }
  }

  void addCertain(int shard) throws IOException {
    entries(shard).write(CERTAIN);
    hold(1);
  }

  /** Adds a change that expects a version, with the reject that it may become. */
  void addConditional(int shard, String id, long expected, Reject record) throws IOException {
    ByteBuilder out = entries(shard);
    int before = out.length();
    out.write(CONDITIONAL);
    out.writeString(id);
    out.writeVLong(expected);
    writeRecord(record, out);
    hold(out.length() - before);
  }

  /** Sends all entries so far. */
  void flush() throws IOException {
    for (Map.Entry<Integer, ByteBuilder> shard : shards.entrySet()) {
      ByteBuilder entries = shard.getValue();
      sender.send(shard.getKey(), MessageKind.JOURNAL, entries.array(), entries.length());
    }
    shards.clear();
    held = 0;
  }

  private ByteBuilder entries(int shard) {
    return shards.computeIfAbsent(shard, absent -> new ByteBuilder());
  }

  private void hold(int bytes) throws IOException {
    held += bytes;
    if (held >= MOST_HELD) {
      flush();
    }
  }

  private static void writeRecord(Reject record, ByteBuilder out) {
    out.writeString(record.file());
    out.writeString(record.position());
    out.writeZigZag(record.offset());
    out.writeString(record.ownReference().orElse(""));
    byte[] content = new byte[record.content().remaining()];
    record.content().duplicate().get(content);
    out.writeVInt(content.length);
    out.write(content, 0, content.length);
  }

  private static Reject readRecord(ByteReader in) throws IOException {
    String file = in.readString();
    String position = in.readString();
    long offset = in.readZigZag();
    Optional<String> reference = Optional.of(in.readString()).filter(text -> !text.isEmpty());
    byte[] content = new byte[in.readCount()];
    in.readBytes(content, 0, content.length);
    return new Reject(
        file, position, offset, "", ByteBuffer.wrap(content), Optional.empty(), reference);
  }

  private static Reject failure(Reject record, String id, long expected, long met) {
    String found = met == Change.ABSENT ? "does not exist" : "has version " + met;
    String wanted = expected == Change.ABSENT ? "is an insert" : "expects version " + expected;
    return record.asPartialError(
        PartialError.of(expected, met),
        "the change %s, but the document %s %s".formatted(wanted, Quotes.of(id), found));
  }
}
