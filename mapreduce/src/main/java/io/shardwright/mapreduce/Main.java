package io.shardwright.mapreduce;

import io.shardwright.mapreduce.internal.cli.BuildCommand;
import io.shardwright.mapreduce.internal.cli.UnpackedJar;

/** Runs a Shardwright command. This is the class to name in an Oozie Java action. */
public final class Main {
  private Main() {}

  /** Runs the command that the arguments name, and ends the process unless Oozie owns it. */
  public static void main(String[] arguments) {
    UnpackedJar.discard();
    BuildCommand.tool().runAndExit(arguments);
  }
}
