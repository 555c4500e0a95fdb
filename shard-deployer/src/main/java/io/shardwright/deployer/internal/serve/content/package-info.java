/** Runs content servers on a node, and has the built-in one for Hadoop's MapFiles. */
@NullMarked
package io.shardwright.deployer.internal.serve.content;

import org.jspecify.annotations.NullMarked;
