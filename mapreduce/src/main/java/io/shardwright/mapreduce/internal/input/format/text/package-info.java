/** Plain text and HTML, of which each file is one document. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.text;

import org.jspecify.annotations.NullMarked;
