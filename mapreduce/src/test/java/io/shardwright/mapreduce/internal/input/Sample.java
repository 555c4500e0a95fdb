package io.shardwright.mapreduce.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import io.shardwright.internal.util.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.SequenceFile.CompressionType;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes the same texts in every format, with the format's own library where it has one. */
enum Sample {
  JSON_LINES(true),
  JSON(false),
  CSV(true),
  TSV(true),
  LINES(true),
  SOLR(false),
  TREC(true),
  MEDIAWIKI(true),
  WET(false),
  AVRO(true),
  AVRO_SNAPPY(true),
  PARQUET(true),
  SEQUENCE(true),
  SEQUENCE_RECORDS(true),
  SEQUENCE_BLOCKS(true),
  JSON_LINES_BZIP2(true),
  MEDIAWIKI_BZIP2(true),
  CSV_UTF16(false),
  CSV_GZIP(false),
  AVRO_ZSTD(false);

  private static final String[] PARTS = {
    "word",
    "two words",
    ",",
    "\"",
    "\"\"",
    "\n",
    "\n",
    "\t",
    "é",
    "😀",
    "<page>",
    "<DOC>",
    "&",
    "\",\"",
    "\n9,\"x\"\n",
    "{",
    "\\"
  };

  final boolean splits;

  Sample(boolean splits) {
    this.splits = splits;
  }

  /** Returns texts that are full of what could be mistaken for the end of a record. */
  List<String> texts(Random random, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                random
                    .ints(random.nextInt(9), 0, PARTS.length)
                    .mapToObj(part -> PARTS[part])
                    .collect(Collectors.joining("", "a", "z")))
        .map(text -> this == LINES ? text.replace('\n', ' ') : text)
        // Quoted lines that are whole rows too are a reject in TSV.
        .map(text -> this == TSV && text.contains("\n") ? text.replace('\t', ' ') : text)
        .toList();
  }

  /** Writes a file in which each text is the body of a record. */
  Path write(Path file, List<String> texts) throws IOException {
    return Files.write(file, bytes(file, texts));
  }

  private byte[] bytes(Path scratch, List<String> texts) throws IOException {
    return switch (this) {
      case JSON_LINES -> text("", texts, "{\"id\":\"%d\",\"body\":%s}\r\n", Json::compact, "");
      case JSON ->
          Json.pretty(texts.stream().map(text -> Map.of("body", text)).toList()).getBytes(UTF_8);
      case CSV -> text("id,body\n", texts, "%d,%s\n", CSVFormat.RFC4180::format, "");
      case TSV -> text("id\tbody\r\n", texts, "%d\t%s\r\n", CSVFormat.TDF::format, "");
      case LINES -> text("", texts, "t%d\t2004-03-30\t%s\n", text -> text, "");
      case SOLR ->
          text(
              "<add>\n",
              texts,
              "<doc><field name='id'>%d</field><field name='body'><![CDATA[%s]]></field></doc>\n",
              text -> text,
              "</add>");
      case TREC ->
          text(
              "",
              texts,
              "<DOC>\n<DOCNO> %d </DOCNO>\n<BODY>%s</BODY>\n</DOC>\n",
              Sample::escape,
              "");
      case MEDIAWIKI ->
          text(
              "<mediawiki>\n<siteinfo><sitename>W</sitename></siteinfo>\n",
              texts,
              "<page><id>%d</id><revision><id>0</id><text>%s</text></revision></page>\n",
              Sample::escape,
              "</mediawiki>");
      case WET ->
          text(
              "",
              texts,
              "WARC/1.0\r\nWARC-Type: conversion\r\nWARC-Target-URI: urn:%d\r\nContent-Type: text/plain\r\n%s\r\n\r\n",
              text -> "Content-Length: " + text.getBytes(UTF_8).length + "\r\n\r\n" + text,
              "");
      case AVRO -> avro(texts, CodecFactory.nullCodec());
      case AVRO_SNAPPY -> avro(texts, CodecFactory.snappyCodec());
      case PARQUET -> parquet(scratch, texts);
      case SEQUENCE -> sequence(texts, CompressionType.NONE);
      case SEQUENCE_RECORDS -> sequence(texts, CompressionType.RECORD);
      case SEQUENCE_BLOCKS -> sequence(texts, CompressionType.BLOCK);
      case JSON_LINES_BZIP2 ->
          compress(
              JSON_LINES.bytes(scratch, texts),
              211,
              out -> new BZip2CompressorOutputStream(out, 1));
      case MEDIAWIKI_BZIP2 ->
          compress(
              MEDIAWIKI.bytes(scratch, texts), 401, out -> new BZip2CompressorOutputStream(out, 1));
      case CSV_UTF16 -> new String(CSV.bytes(scratch, texts), UTF_8).getBytes(UTF_16);
      case CSV_GZIP -> compress(CSV.bytes(scratch, texts), 300, GZIPOutputStream::new);
      case AVRO_ZSTD -> compress(AVRO.bytes(scratch, texts), 300, ZstdOutputStream::new);
    };
  }

  interface Compressor {
    OutputStream wrap(OutputStream out) throws IOException;
  }

  /** Compresses as concatenated members of some size. */
  static byte[] compress(byte[] bytes, int memberSize, Compressor compressor) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int at = 0; at < bytes.length; at += memberSize) {
      try (OutputStream member = compressor.wrap(all)) {
        member.write(bytes, at, Math.min(memberSize, bytes.length - at));
      }
    }
    return all.toByteArray();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static byte[] text(
      String start,
      List<String> texts,
      String pattern,
      Function<String, String> quote,
      String end) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> pattern.formatted(i, quote.apply(texts.get(i))))
        .collect(Collectors.joining("", start, end))
        .getBytes(UTF_8);
  }

  private static byte[] avro(List<String> texts, CodecFactory codec) throws IOException {
    Schema schema = SchemaBuilder.record("R").fields().optionalString("body").endRecord();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer
          .setCodec(codec)
          .setSyncInterval(64)
          .create(schema, out, "0123456789abcdef".getBytes(UTF_8));
      for (String text : texts) {
        writer.append(new GenericRecordBuilder(schema).set("body", text).build());
      }
    }
    return out.toByteArray();
  }

  private static byte[] parquet(Path scratch, List<String> texts) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType("message m { optional binary body (STRING); }");
    writeParquet(
        scratch,
        CompressionCodecName.UNCOMPRESSED,
        texts.stream().map(text -> new SimpleGroup(schema).append("body", text)).toList());
    return Files.readAllBytes(scratch);
  }

  /** Writes seven rows to a row group. */
  static Path writeParquet(Path file, CompressionCodecName codec, List<Group> rows)
      throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new Configuration(false))
            .withType((MessageType) rows.get(0).getType())
            .withCompressionCodec(codec)
            .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
            .withRowGroupRowCountLimit(7)
            .build()) {
      for (Group row : rows) {
        writer.write(row);
      }
    }
    return file;
  }

  private static byte[] sequence(List<String> texts, CompressionType type) throws IOException {
    return sequenceFile(
        type,
        DefaultCodec.class,
        IntStream.range(0, texts.size())
            .boxed()
            .flatMap(i -> Stream.of(new Text("k" + i), new Text(texts.get(i))))
            .toArray(Writable[]::new));
  }

  /** Writes a sync marker after every third pair. */
  static byte[] sequenceFile(
      CompressionType type, Class<? extends CompressionCodec> codec, Writable... pairs)
      throws IOException {
    Configuration conf = new Configuration(false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (SequenceFile.Writer writer =
        SequenceFile.createWriter(
            conf,
            SequenceFile.Writer.stream(new FSDataOutputStream(out, null)),
            SequenceFile.Writer.keyClass(pairs[0].getClass()),
            SequenceFile.Writer.valueClass(pairs[1].getClass()),
            SequenceFile.Writer.compression(
                type,
                type == CompressionType.NONE ? null : ReflectionUtils.newInstance(codec, conf)))) {
      for (int i = 0; i < pairs.length; i += 2) {
        writer.append(pairs[i], pairs[i + 1]);
        if (i % 6 == 4) {
          writer.sync();
        }
      }
    }
    return out.toByteArray();
  }
}
