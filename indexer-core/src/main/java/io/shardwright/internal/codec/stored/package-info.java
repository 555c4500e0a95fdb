/**
 * Stored documents, in Zstandard blocks of about 32 KB. A block names its own fields and each value
 * carries its kind, so a block that a mapper compressed is copied into a shard as it is, whatever
 * fields other mappers met.
 */
@NullMarked
package io.shardwright.internal.codec.stored;

import org.jspecify.annotations.NullMarked;
