package io.shardwright.deployer.internal.util;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;

/** Turns an exception into the one sentence that a user reads. */
public final class Errors {
  private record Advice(Pattern symptom, String text) {
    Advice(String symptom, String text) {
      this(Pattern.compile(symptom), text);
    }
  }

  /** Remedies for the failures that Hadoop and Kerberos report without one. */
  private static final List<Advice> ADVICE =
      List.of(
          new Advice(
              "Incomplete HDFS URI, no host",
              "Set HADOOP_CONF_DIR to the cluster's configuration, or write hdfs://HOST:PORT/PATH."),
          new Advice(
              "No FileSystem for scheme|Class \\S+FileSystem not found",
              "Check the path, or put its file system's jars in HADOOP_CLASSPATH."),
          new Advice(
              "Client cannot authenticate via|Failed to find any Kerberos tgt",
              "Get a ticket with kinit, or set KRB5PRINCIPAL and KRB5KEYTAB."),
          new Advice(
              "failure to login",
              "Check KRB5PRINCIPAL, KRB5KEYTAB and krb5.conf, or get a ticket with kinit."),
          new Advice(
              "SIMPLE authentication is not enabled",
              "The cluster needs Kerberos. Name its settings with HADOOP_CONF_DIR or -conf."),
          new Advice(
              "Delegation Token can be issued only with kerberos",
              "Under Oozie, list the file system in oozie.launcher.mapreduce.job.hdfs-servers."),
          new Advice(
              "UnsupportedClassVersionError|Unrecognized option: --add-opens",
              "Containers need Java 17. Set its JAVA_HOME in yarn.app.mapreduce.am.env,"
                  + " mapreduce.map.env and mapreduce.reduce.env."));

  private Errors() {}

  /** Returns a sentence about a failure, with no stack trace and no bare file name. */
  public static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null && onlyWraps(failure, cause)) {
      return describe(cause);
    }
    String text = sentence(failure);
    return withAdvice(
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

  /** Returns a message with the advice that fits it, unless a part of it has that already. */
  private static String withAdvice(String message) {
    for (Advice advice : ADVICE) {
      if (advice.symptom.matcher(message).find() && !message.contains(advice.text)) {
        return message + (message.contains("\n") ? "\n" : " ") + advice.text;
      }
    }
    return message;
  }
}
