/** Threads for work in the background, and for I/O in parallel. */
@NullMarked
package io.shardwright.internal.util.threads;

import org.jspecify.annotations.NullMarked;
