/**
 * A field's dictionary: its terms in unsigned byte order, prefix-compressed, in blocks of 32. A
 * fixed block size makes a term's ordinal free. A small index with a separator per block is loaded
 * on the first seek, so that a look-up is a search in memory and one read.
 */
@NullMarked
package io.shardwright.internal.codec.terms;

import org.jspecify.annotations.NullMarked;
