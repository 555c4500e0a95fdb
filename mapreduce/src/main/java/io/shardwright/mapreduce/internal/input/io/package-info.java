/**
 * From a file to bytes that a format can scan: decompression, decoding to UTF-8, and a sliding
 * window that holds one record in bounded memory. Every text format sees UTF-8, whatever the file's
 * encoding, and bytes that could not be decoded stay invalid so that only their record is rejected.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.io;

import org.jspecify.annotations.NullMarked;
