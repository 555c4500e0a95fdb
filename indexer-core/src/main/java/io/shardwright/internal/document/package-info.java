/**
 * A document as flat arrays, so that parsers hand text to the inverter without a String, and the
 * layout of each type of field.
 */
@NullMarked
package io.shardwright.internal.document;

import org.jspecify.annotations.NullMarked;
