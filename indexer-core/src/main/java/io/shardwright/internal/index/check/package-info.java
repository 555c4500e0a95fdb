/** Verifies that a segment's structures agree with each other, which checksums cannot show. */
@NullMarked
package io.shardwright.internal.index.check;

import org.jspecify.annotations.NullMarked;
