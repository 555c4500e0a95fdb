/**
 * Properties of code points, from tables of our own and not the JVM's, so that every Java release
 * builds the same index. {@code UnicodeTableGenerator}, among the tests, makes the tables from ICU.
 */
@NullMarked
package io.shardwright.internal.analysis.unicode;

import org.jspecify.annotations.NullMarked;
