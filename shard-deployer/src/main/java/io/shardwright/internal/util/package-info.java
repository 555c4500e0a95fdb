/** Small parts that any package may use: deadlines, retries, units and the wording of errors. */
@NullMarked
package io.shardwright.internal.util;

import org.jspecify.annotations.NullMarked;
