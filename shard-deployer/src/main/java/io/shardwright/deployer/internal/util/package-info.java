/**
 * Small parts that any package may use: deadlines, retries, units, progress, and the wording of
 * errors.
 */
@NullMarked
package io.shardwright.deployer.internal.util;

import org.jspecify.annotations.NullMarked;
