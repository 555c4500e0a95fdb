/**
 * Runs jobs on YARN.
 *
 * <p>Each container is a new JVM, which takes seconds to start and more to compile the inverter's
 * loops. So a job gets as few containers as keep the cluster busy, and a small job gets only one.
 * The client follows a job through the resource manager, and needs no history server.
 */
@NullMarked
package io.shardwright.mapreduce.internal.runtime.yarn;

import org.jspecify.annotations.NullMarked;
