/**
 * Turns a value as a file spells it into the type that a schema declares.
 *
 * <p>A spelling with one reading is accepted. One with several, such as {@code 1,234} or {@code
 * 03/04/2021}, is refused with the name of the option that decides: nothing is guessed. Plain
 * numbers and ISO dates are read straight from their bytes.
 */
@NullMarked
package io.shardwright.mapreduce.internal.document.coerce;

import org.jspecify.annotations.NullMarked;
