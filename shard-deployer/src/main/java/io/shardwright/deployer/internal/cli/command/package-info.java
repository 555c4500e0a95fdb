/** The commands that read, deploy and manage an index. Each is a thin layer over the library. */
@NullMarked
package io.shardwright.deployer.internal.cli.command;

import org.jspecify.annotations.NullMarked;
