/**
 * Term vectors: for each document, the terms of one text field with their positions. A term is
 * named by its ordinal in the segment's dictionary, so its bytes are not kept a second time.
 *
 * <pre>
 * vectors        for each document: vint length in bytes | its terms, in order
 *   term         vint ordinal gap | vint frequency | frequency x vint position gap
 * vectors-index  for each 32nd document: long offset in vectors
 * </pre>
 *
 * <p>A gap is the difference from the value before, or from 0.
 */
@NullMarked
package io.shardwright.internal.codec.termvectors;

import org.jspecify.annotations.NullMarked;
