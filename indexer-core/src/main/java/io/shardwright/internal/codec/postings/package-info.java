/**
 * For each term, its documents with their frequencies, and its positions.
 *
 * <p>Documents come in bit-packed blocks of 128 and a shorter tail of variable-length integers. A
 * term with a full block starts with a table of fixed-width entries, which can be searched without
 * decoding, and with each block's impacts, which bound its scores. A term in one document has no
 * list at all: the dictionary holds that document.
 *
 * <p>Positions are variable-length gaps that restart in each document. They are about as small as
 * packed ones, and joining two lists is a plain copy.
 */
@NullMarked
package io.shardwright.internal.codec.postings;

import org.jspecify.annotations.NullMarked;
