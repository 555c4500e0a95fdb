/**
 * CSV and TSV. The scanner is our own, as CSV libraries work on characters, make a String of each
 * cell, and cannot start in the middle of a file.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.csv;

import org.jspecify.annotations.NullMarked;
