/**
 * Paths and files on any file system. The local disk is reached through Java's own calls: Hadoop's
 * local file system starts slowly, forks to set permissions, leaves checksum files behind, and has
 * no atomic way to create a file.
 */
@NullMarked
package io.shardwright.deployer.internal.fs;

import org.jspecify.annotations.NullMarked;
