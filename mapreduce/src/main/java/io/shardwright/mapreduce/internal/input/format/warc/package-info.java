/** Web archives: WARC, and WET, which is WARC that holds extracted text. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.warc;

import org.jspecify.annotations.NullMarked;
