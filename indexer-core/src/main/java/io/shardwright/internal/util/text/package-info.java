/** Decoding of text files, and suggestions for mistyped names. */
@NullMarked
package io.shardwright.internal.util.text;

import org.jspecify.annotations.NullMarked;
