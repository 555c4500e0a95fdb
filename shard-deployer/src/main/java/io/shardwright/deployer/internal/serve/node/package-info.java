/**
 * A serving process. {@link io.shardwright.deployer.internal.serve.node.ServingNode} puts the
 * server, the cache and a backend together. {@link
 * io.shardwright.deployer.internal.serve.node.LocalBackend} is the backend of a node that stands
 * alone: it loads all shards of a new version beside the old one, and then swaps a single
 * reference. A query takes that reference once, so it sees one version from start to end.
 */
@NullMarked
package io.shardwright.deployer.internal.serve.node;

import org.jspecify.annotations.NullMarked;
