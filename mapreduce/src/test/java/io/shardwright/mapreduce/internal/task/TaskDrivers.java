package io.shardwright.mapreduce.internal.task;

import static org.mockito.Mockito.doReturn;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.internal.build.BuildPlan;
import io.shardwright.internal.build.DuplicateRule;
import io.shardwright.internal.build.output.NativeFormat;
import io.shardwright.mapreduce.internal.config.Budgets;
import io.shardwright.mapreduce.internal.config.BuildSettings;
import io.shardwright.mapreduce.internal.config.JobSpec;
import io.shardwright.mapreduce.internal.config.RejectLimit;
import io.shardwright.mapreduce.internal.document.IdPolicy;
import io.shardwright.mapreduce.internal.document.RecordRules;
import io.shardwright.mapreduce.internal.document.coerce.Notation;
import io.shardwright.mapreduce.internal.input.DocumentSplit;
import io.shardwright.mapreduce.internal.input.TaskSplit;
import io.shardwright.mapreduce.internal.input.files.FilesSplit;
import io.shardwright.mapreduce.internal.input.record.Detection;
import io.shardwright.mapreduce.internal.input.record.InputFile;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.runtime.shuffle.Chunk;
import io.shardwright.mapreduce.internal.runtime.shuffle.ChunkKey;
import io.shardwright.schema.Document;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.Serialization;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.io.serializer.WritableSerialization;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceFeeder;
import org.apache.hadoop.mrunit.types.Pair;

/** MRUnit's drivers, given the split, attempt and committer that a real task has. */
final class TaskDrivers {
  private final Path folder;
  private BuildSettings settings;

  TaskDrivers(Path folder, int shards, DuplicateRule duplicates, String maxRejects) {
    this.folder = folder;
    settings =
        new BuildSettings(
            new BuildPlan(
                Schema.of("id", Field.of("year", FieldType.LONG)),
                Optional.of("standard"),
                shards,
                duplicates),
            new RecordRules(IdPolicy.REQUIRED, 100, 100, Notation.AUTO, Optional.empty()),
            RejectLimit.parse(maxRejects),
            1,
            NativeFormat.INSTANCE,
            Budgets.of(new Configuration(false)),
            Optional.empty());
  }

  static Document document(String id, String field, Object value) {
    return Document.builder().add("id", id).add(field, value).build();
  }

  TaskDrivers with(String key, String value) {
    Configuration user = new Configuration(false);
    user.set(key, value);
    settings =
        new BuildSettings(
            settings.plan(),
            settings.rules(),
            settings.rejectLimit(),
            1,
            settings.format(),
            Budgets.of(user),
            Optional.empty());
    return this;
  }

  MapDriver<IntWritable, InputRecord, ChunkKey, Chunk> mapper(List<Document> documents)
      throws IOException {
    var driver = MapDriver.newMapDriver(new IndexMapper());
    prepare(driver.getConfiguration(), driver.getContext(), TaskType.MAP, 0);
    doReturn(new TaskSplit(List.of(new DocumentSplit(0, new FilesSplit()))))
        .when(driver.getContext())
        .getInputSplit();
    for (int i = 0; i < documents.size(); i++) {
      InputRecord record = new InputRecord(InputOptions.DEFAULTS);
      record.begin(
          new InputFile(new org.apache.hadoop.fs.Path("file:/in.jsonl"), "in.jsonl", 0),
          new Detection("jsonl"),
          (offset, index) -> "byte " + offset);
      record.start(i, 0);
      record.document().load(documents.get(i));
      record.finish();
      driver.addInput(new IntWritable(0), record);
    }
    return driver;
  }

  /** Returns the driver of a shard's reducer, with its part of a mapper's output in order. */
  ReduceDriver<ChunkKey, Chunk, NullWritable, NullWritable> reducer(
      int shard, List<Pair<ChunkKey, Chunk>> output) throws IOException {
    var driver = ReduceDriver.newReduceDriver(new ShardReducer());
    prepare(driver.getConfiguration(), driver.getContext(), TaskType.REDUCE, shard);
    // Input given in any other way would not reach a context that exists already.
    var feeder = new ReduceFeeder<ChunkKey, Chunk>(driver.getConfiguration());
    output.stream()
        .filter(pair -> pair.getFirst().shard() == shard)
        .sorted(Comparator.comparing(Pair::getFirst))
        .forEach(
            pair ->
                driver.addInput(feeder.updateInput(pair.getFirst(), List.of(pair.getSecond()))));
    return driver;
  }

  /** Returns the folder in which a task's attempt writes. */
  Path workFolder(TaskType type, int task) {
    return folder.resolve("out/_temporary/0/_temporary/" + attempt(type, task));
  }

  List<BuildFailure> notes() throws IOException {
    return FailureFiles.read(Folder.of(output(), new Configuration()));
  }

  private void prepare(
      Configuration configuration,
      TaskInputOutputContext<?, ?, ?, ?> context,
      TaskType type,
      int task)
      throws IOException {
    new JobSpec(settings, output(), false, output(), Instant.EPOCH, List.of(), 0)
        .writeTo(configuration);

    configuration.setStrings(
        "io.serializations", WritableSerialization.class.getName(), SameRecord.class.getName());
    configuration.set("mapreduce.output.fileoutputformat.outputdir", output().toString());
    configuration.set("mapreduce.cluster.local.dir", folder.resolve("local").toString());
    TaskAttemptID attempt = attempt(type, task);
    doReturn(attempt).when(context).getTaskAttemptID();
    doReturn(new FileOutputCommitter(output(), new TaskAttemptContextImpl(configuration, attempt)))
        .when(context)
        .getOutputCommitter();
  }

  private org.apache.hadoop.fs.Path output() {
    return new org.apache.hadoop.fs.Path("file:" + folder.resolve("out"));
  }

  private static TaskAttemptID attempt(TaskType type, int task) {
    return new TaskAttemptID("test", 1, type, task, 0);
  }

  /** MRUnit copies each input by writing and reading it. A record is never written in a job. */
  public static final class SameRecord
      implements Serialization<InputRecord>, Serializer<InputRecord>, Deserializer<InputRecord> {
    private static final ThreadLocal<InputRecord> WRITTEN = new ThreadLocal<>();

    @Override
    public boolean accept(Class<?> type) {
      return type == InputRecord.class;
    }

    @Override
    public Serializer<InputRecord> getSerializer(Class<InputRecord> type) {
      return this;
    }

    @Override
    public Deserializer<InputRecord> getDeserializer(Class<InputRecord> type) {
      return this;
    }

    @Override
    public void serialize(InputRecord record) {
      WRITTEN.set(record);
    }

    @Override
    public InputRecord deserialize(InputRecord reused) {
      return WRITTEN.get();
    }

    @Override
    public void open(OutputStream out) {}

    @Override
    public void open(InputStream in) {}

    @Override
    public void close() {}
  }
}
