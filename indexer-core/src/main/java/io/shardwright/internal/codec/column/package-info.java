/**
 * Values by document. A column is bit-packed in blocks of 128 documents, and its index gives each
 * block's lowest and highest value, so that a range can pass over blocks. Blocks without a value
 * are left out, so a rare field costs little. The lengths of text fields are here too.
 */
@NullMarked
package io.shardwright.internal.codec.column;

import org.jspecify.annotations.NullMarked;
