/** Decoding of text files, and suggestions for mistyped names. */
@NullMarked
package io.shardwright.internal.text;

import org.jspecify.annotations.NullMarked;
