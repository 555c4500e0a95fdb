/**
 * Makes a document of a record: the user's transform, the schema's names and types, and the id.
 *
 * <p>This runs for every record, so the common case makes no String and no object. All that is
 * known about a field's name is worked out once.
 */
@NullMarked
package io.shardwright.mapreduce.internal.document;

import org.jspecify.annotations.NullMarked;
