package io.shardwright.internal.util;

import java.util.List;
import java.util.regex.Pattern;

/** Ways out of the failures that Hadoop and Kerberos report without one. */
final class HadoopAdvice {
  private record Advice(Pattern symptom, String text) {
    Advice(String symptom, String text) {
      this(Pattern.compile(symptom), text);
    }
  }

  private static final List<Advice> ALL =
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

  private HadoopAdvice() {}

  /** Returns a message with the advice that fits it, unless a part of it has that already. */
  static String addTo(String message) {
    for (Advice advice : ALL) {
      if (advice.symptom.matcher(message).find() && !message.contains(advice.text)) {
        return message + (message.contains("\n") ? "\n" : " ") + advice.text;
      }
    }
    return message;
  }
}
