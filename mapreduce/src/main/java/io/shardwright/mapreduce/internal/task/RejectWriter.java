package io.shardwright.mapreduce.internal.task;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes one task's rejects as an Avro file. Without any, there is no file, and Avro stays
 * unloaded.
 */
final class RejectWriter implements Closeable {
  private final TaskInputOutputContext<?, ?, ?, ?> context;
  private final String name;
  private @Nullable AvroFile file;

  RejectWriter(TaskInputOutputContext<?, ?, ?, ?> context, String name) {
    this.context = context;
    this.name = name;
  }

  void write(Reject reject) throws IOException {
    if (file == null) {
      file =
          new AvroFile(TaskOutput.workFolder(context, TaskOutput.REJECTS).create(name + ".avro"));
    }
    file.write(reject);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.records.close();
    }
  }

  private static final class AvroFile {
    private static final Schema SCHEMA =
        SchemaBuilder.record("io.shardwright.Reject")
            .fields()
            .requiredString("file")
            .requiredString("position")
            .requiredLong("offset")
            .optionalString("type")
            .optionalString("partRef")
            .requiredString("reason")
            .requiredBytes("content")
            .endRecord();

    final DataFileWriter<GenericRecord> records =
        new DataFileWriter<>(new GenericDatumWriter<>(SCHEMA));

    AvroFile(OutputStream out) throws IOException {
      // Avro's own marker is random, and two builds would differ. Any fixed, unlikely one serves.
      byte[] marker = HexFormat.of().parseHex("c9f1527ab0e34d68a7159cde02f8b643");
      records.setCodec(CodecFactory.deflateCodec(1)).create(SCHEMA, out, marker);
    }

    void write(Reject reject) throws IOException {
      GenericRecord record = new GenericData.Record(SCHEMA);
      record.put("file", reject.file());
      record.put("position", reject.position());
      record.put("offset", reject.offset());
      if (reject.type().isPresent()) {
        record.put("type", reject.type().get().label());
        record.put("partRef", reject.partReference());
      }
      record.put("reason", reject.reason());
      record.put("content", reject.content());
      records.append(record);
    }
  }
}
