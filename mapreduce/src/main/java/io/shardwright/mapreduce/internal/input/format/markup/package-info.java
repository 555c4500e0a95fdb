/**
 * What the formats with tags share. Records are first cut out by their tags and then parsed one by
 * one, which bounds memory and confines a syntax error to its record. No DTD is ever seen by a
 * parser, so no entity can be declared.
 */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.markup;

import org.jspecify.annotations.NullMarked;
