package io.shardwright.mapreduce.internal.task;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.mapreduce.internal.input.record.InputChangedException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** Carries the failure of a task or of the committer to the client, which then stops the job. */
public final class FailureFiles {
  /**
   * The folder in the job's output. The files go straight there, since their tasks never commit.
   */
  public static final String FOLDER = "_failures";

  private FailureFiles() {}

  interface Work {
    void run() throws IOException, InterruptedException;
  }

  /** Returns the failures in a job's output so far, in input order. */
  public static List<BuildFailure> read(Folder output) throws IOException {
    return JsonFiles.readAll(output.resolve(FOLDER), BuildFailure::fromJson);
  }

  /** Writes a failure to a file, and returns the failure to throw. */
  public static BuildFailure write(Folder output, String name, BuildFailure failure) {
    try {
      JsonFiles.write(output.folder(FOLDER), name, failure.toJson());
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
    return failure;
  }

  /** Does a task's work, and writes down why if it fails for good. */
  static void guard(TaskAttemptContext context, int ordinal, Work work)
      throws IOException, InterruptedException {
    Configuration configuration = context.getConfiguration();
    TaskAttemptID attempt = context.getTaskAttemptID();
    Folder output = Folder.of(FileOutputFormat.getOutputPath(context), configuration);
    if (attempt.getId() > 0) {
      // With no client to stop the job, Hadoop tries a failed task again.
      Optional<BuildFailure> earlier = read(output).stream().findFirst();
      if (earlier.isPresent()) {
        throw earlier.get();
      }
    }
    String name = String.format(Locale.ROOT, "%010d-%s", ordinal, attempt);
    try {
      work.run();
    } catch (BuildFailure failure) {
      throw write(output, name, failure);
    } catch (InputChangedException e) {
      throw write(output, name, BuildFailure.of(BuildFailure.Kind.OTHER, e));
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      // The local runner would run all other tasks before it gives up.
      int attempts =
          attempt.getTaskType() == TaskType.MAP
              ? context.getMaxMapAttempts()
              : context.getMaxReduceAttempts();
      if (attempts == 1 && !Thread.currentThread().isInterrupted()) {
        throw write(output, name, BuildFailure.of(BuildFailure.Kind.UNEXPECTED, e));
      }
      throw e;
    }
  }

  /** Ends a task of a local job that was killed: the runner can only interrupt its threads. */
  static void checkNotStopped() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("The task was stopped");
    }
  }
}
