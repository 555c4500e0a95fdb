package io.shardwright.deployer.internal.cli.command;

import io.shardwright.deployer.internal.cli.Cli;

/** Lists this module's commands. */
public final class Commands {
  private Commands() {}

  /** Returns the tool with every command that needs no MapReduce job. */
  public static Cli standard() {
    Cli cli = new Cli();
    cli = cli.with("search", SearchCommand::new);
    cli = cli.with("dump", DumpCommand::new);
    cli = cli.with("inspect", InspectCommand::new);
    cli = cli.with("check", CheckCommand::new);
    cli = cli.with("analyze", AnalyzeCommand::new);
    cli = cli.with("eval", EvalCommand::new);
    cli = cli.with("deploy", DeployCommand::new);
    cli = cli.with("versions", VersionsCommand::new);
    cli = cli.with("rollback", RollbackCommand::new);
    cli = cli.with("prune", PruneCommand::new);
    cli = cli.with("serve", ServeCommand::new);
    cli = cli.with("status", StatusCommand::new);
    return cli;
  }
}
