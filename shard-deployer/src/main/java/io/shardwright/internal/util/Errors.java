package io.shardwright.internal.util;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Turns an exception into the one sentence that a user reads. */
public final class Errors {
  private Errors() {}

  /** Returns a sentence about a failure, with no stack trace and no bare file name. */
  public static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null && onlyWraps(failure, cause)) {
      return describe(cause);
    }
    String text = sentence(failure);
    return HadoopAdvice.addTo(
        text.endsWith(".") || text.endsWith("?") || text.contains("\n") ? text : text + ".");
  }

  /** Returns whether a failure is of a kind whose message is meant for users. */
  public static boolean isExpected(Throwable failure) {
    return (failure instanceof Exception && !(failure instanceof RuntimeException))
        || failure instanceof UncheckedIOException
        || failure instanceof IllegalArgumentException
        || failure.getClass().getName().startsWith("io.shardwright.");
  }

  private static boolean onlyWraps(Throwable failure, Throwable cause) {
    return failure instanceof ExecutionException
        || failure instanceof CompletionException
        || (failure instanceof UncheckedIOException && failure.getMessage() == null)
        || cause.toString().equals(failure.getMessage());
  }

  private static String sentence(Throwable failure) {
    String message = IoErrors.reason(failure);
    if (failure instanceof InvalidPathException) {
      return message + ". For file names outside ASCII, set LC_ALL=C.UTF-8";
    }
    if (message.matches(".*ClassNotFoundException: Class \\S+ not found")) {
      return message.replaceFirst(".*ClassNotFoundException: ", "");
    }
    if (failure instanceof UnsupportedOperationException && message.startsWith("getSubject ")) {
      return "This Hadoop cannot run on Java "
          + Runtime.version().feature()
          + ". Use Java 17, or Hadoop 3.4.3 or later";
    }
    if (failure instanceof InterruptedException) {
      return "Interrupted";
    }
    if (failure instanceof LinkageError && message.matches("(?s).*(zstd-jni|luben\\.zstd).*")) {
      return "Cannot load Zstandard, which is unpacked to "
          + System.getProperty("java.io.tmpdir")
          + " and run from there. Name another folder with -Djava.io.tmpdir=DIR in JAVA_OPTS, or in"
          + " HADOOP_CLIENT_OPTS for hadoop jar";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory ("
          + message
          + "). Raise -Xmx in JAVA_OPTS, or in HADOOP_CLIENT_OPTS for hadoop jar";
    }
    return isExpected(failure) && failure.getMessage() != null
        ? message
        : "Unexpected failure (" + failure + "). Run again with --verbose to see where";
  }
}
