package io.shardwright.examples.benchmark;

import io.shardwright.mapreduce.internal.runtime.local.PlainLocalFileSystem;
import io.shardwright.routing.Routing;
import java.io.File;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.LazyOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;

/**
 * The second peer: the usual MapReduce indexer, whose mappers route raw documents to reducers that
 * run Lucene. A reducer builds its shard on a local disk, and then copies it to the output, unless
 * that is local too.
 */
public final class LuceneJobBuild extends Configured implements Tool {
  /** The number of reducers that share a heap. */
  private static final String SHARING = "benchmark.reducers-in-process";

  private LuceneJobBuild() {}

  /** Keys each line by its shard, which the default partitioner turns into that reducer. */
  static final class RoutingMapper extends Mapper<LongWritable, Text, IntWritable, Text> {
    @Override
    public void run(Mapper<LongWritable, Text, IntWritable, Text>.Context context)
        throws IOException, InterruptedException {
      Routing routing = Routing.compositeId(context.getNumReduceTasks());
      IntWritable shard = new IntWritable();
      while (context.nextKeyValue()) {
        Text line = context.getCurrentValue();
        shard.set(routing.shardOf(Passage.parseId(line.getBytes(), line.getLength())));
        context.write(shard, line);
      }
    }
  }

  /** Indexes one shard. */
  static final class LuceneReducer extends Reducer<IntWritable, Text, NullWritable, NullWritable> {
    @Override
    protected void reduce(
        IntWritable number,
        Iterable<Text> lines,
        Reducer<IntWritable, Text, NullWritable, NullWritable>.Context context)
        throws IOException {
      Configuration settings = context.getConfiguration();
      Path work = ((FileOutputCommitter) context.getOutputCommitter()).getWorkPath();
      Path target = new Path(work, "shard-" + number.get());
      boolean local = target.toUri().getScheme().equals("file");
      File folder = new File(local ? target.toUri().getPath() : target.getName());
      LuceneShard shard = new LuceneShard(folder.toPath(), settings.getInt(SHARING, 1), 0.4);
      for (Text line : lines) {
        shard.add(Passage.parse(line.getBytes(), line.getLength()));
      }
      shard.finish();
      if (!local) {
        FileUtil.copy(folder, target.getFileSystem(settings), target, false, settings);
      }
    }
  }

  /** Takes Hadoop's generic options, the corpus, the output folder and the number of shards. */
  public static void main(String[] arguments) throws Exception {
    System.exit(ToolRunner.run(new LuceneJobBuild(), arguments));
  }

  @Override
  public int run(String[] arguments)
      throws IOException, InterruptedException, ClassNotFoundException {
    Configuration settings = new JobConf(getConf());
    int shards = Integer.parseInt(arguments[2]);
    if (settings.get("mapreduce.framework.name").equals("local")) {
      tuneLocalRunner(settings, new File(arguments[1]).getAbsolutePath() + "-scratch", shards);
    }
    Job job = Job.getInstance(settings, "Lucene in reducers");
    job.setJarByClass(LuceneJobBuild.class);
    job.setMapperClass(RoutingMapper.class);
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(Text.class);
    job.setReducerClass(LuceneReducer.class);
    job.setNumReduceTasks(shards);
    LazyOutputFormat.setOutputFormatClass(job, TextOutputFormat.class);
    FileOutputFormat.setOutputPath(job, new Path(arguments[1]));
    Path corpus = new Path(arguments[0]);
    boolean folder = corpus.getFileSystem(settings).getFileStatus(corpus).isDirectory();
    FileInputFormat.addInputPath(job, folder ? new Path(corpus, "*.jsonl") : corpus);
    return job.waitForCompletion(false) ? 0 : 1;
  }

  /** Uses every core, spills each map once, and shuffles in memory as far as that goes. */
  private static void tuneLocalRunner(Configuration settings, String scratch, int shards) {
    int cores = Runtime.getRuntime().availableProcessors();
    settings.setInt(SHARING, Math.min(cores, shards));
    settings.set("hadoop.tmp.dir", scratch);
    settings.set("mapreduce.jobtracker.staging.root.dir", scratch + "/staging");
    settings.setClass("fs.file.impl", PlainLocalFileSystem.class, FileSystem.class);

    settings.setInt("io.file.buffer.size", 128 << 10);
    settings.setInt("mapreduce.local.map.tasks.maximum", cores);
    settings.setInt("mapreduce.local.reduce.tasks.maximum", cores);
    settings.setInt("mapreduce.client.completion.pollinterval", 20);
    settings.setInt("mapreduce.client.progressmonitor.pollinterval", 20);
    settings.setInt("mapreduce.task.io.sort.mb", 48);
    settings.setFloat("mapreduce.map.sort.spill.percent", 0.99f);
    settings.setInt("mapreduce.task.io.sort.factor", 100);
    settings.setLong(
        "mapreduce.reduce.memory.totalbytes", Runtime.getRuntime().maxMemory() / 2 / cores);
    settings.setFloat("mapreduce.reduce.shuffle.merge.percent", 0.95f);
    settings.setFloat("mapreduce.reduce.input.buffer.percent", 1);
  }
}
