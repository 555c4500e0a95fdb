/** Byte-level building blocks: buffers, variable-length integers, checksums and bit packing. */
@NullMarked
package io.shardwright.internal.util.bytes;

import org.jspecify.annotations.NullMarked;
