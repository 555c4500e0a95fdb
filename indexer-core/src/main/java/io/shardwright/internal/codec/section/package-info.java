/**
 * The container of a segment: named sections, back to back, each with a checksum. A reader ignores
 * sections that it does not know, so a new feature is a new section.
 *
 * <pre>
 * header   "SWSG" | int version
 * sections ...
 * table    vint count | count x (string name | vlong length | int CRC-32C)
 * footer   long table offset | int CRC-32C of header, table and table offset | "SWSG"
 * </pre>
 */
@NullMarked
package io.shardwright.internal.codec.section;

import org.jspecify.annotations.NullMarked;
