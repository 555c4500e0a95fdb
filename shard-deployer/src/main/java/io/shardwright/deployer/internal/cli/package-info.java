/**
 * What all commands share: parsing, Hadoop's generic options, the standard streams, errors and exit
 * codes.
 *
 * <p>A command is a picocli-annotated {@link io.shardwright.deployer.internal.cli.Subcommand}. It
 * reaches the world only through its {@link io.shardwright.deployer.internal.cli.Context}, so tests
 * run it in process, and it fails by throwing: {@link
 * io.shardwright.deployer.internal.util.UsageException} exits with 2, anything else with 1.
 */
@NullMarked
package io.shardwright.deployer.internal.cli;

import org.jspecify.annotations.NullMarked;
