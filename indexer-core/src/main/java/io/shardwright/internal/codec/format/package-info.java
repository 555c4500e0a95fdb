/**
 * A segment: which sections it has, and how the data structures of the packages below make them up.
 * The inverter and the merger both write through {@link
 * io.shardwright.internal.codec.format.SegmentWriter}, so a mapper's run is a small segment.
 */
@NullMarked
package io.shardwright.internal.codec.format;

import org.jspecify.annotations.NullMarked;
