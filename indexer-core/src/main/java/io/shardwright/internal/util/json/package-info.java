/**
 * The small JSON files of an index: schemas, commits and manifests. This is a thin tree over
 * Jackson's streaming parser. Unlike Jackson's own tree it knows each value's line, and it loads in
 * a few milliseconds, which a short command notices.
 */
@NullMarked
package io.shardwright.internal.util.json;

import org.jspecify.annotations.NullMarked;
