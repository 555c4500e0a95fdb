package io.shardwright.deployer.internal.cli;

import org.apache.log4j.ConsoleAppender;
import org.apache.log4j.Level;
import org.apache.log4j.LogManager;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;

/** Turns Hadoop's log off, or sends it to standard error. This affects the whole process. */
final class HadoopLog {
  private HadoopLog() {}

  static void configure(boolean verbose) {
    Logger root = LogManager.getRootLogger();
    if (!verbose) {
      LogManager.resetConfiguration();
      root.setLevel(Level.OFF);
      if (Runtime.version().feature() > 17) {
        // Through Java's own log, Lucene tells which of a newer Java's features it uses.
        java.util.logging.LogManager.getLogManager().reset();
      }
    } else if (!root.getAllAppenders().hasMoreElements()) {
      root.setLevel(Level.INFO);
      root.addAppender(
          new ConsoleAppender(
              new PatternLayout("%d{HH:mm:ss} %p %c{1}: %m%n"), ConsoleAppender.SYSTEM_ERR));
    }
  }
}
