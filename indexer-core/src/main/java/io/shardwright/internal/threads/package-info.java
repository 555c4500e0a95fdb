/** Threads for work in the background, and for I/O in parallel. */
@NullMarked
package io.shardwright.internal.threads;

import org.jspecify.annotations.NullMarked;
