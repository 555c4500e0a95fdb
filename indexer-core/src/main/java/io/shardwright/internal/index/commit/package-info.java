/**
 * What makes a folder of segments an index. A commit is a small file that lists the schema and the
 * segments; it appears by an atomic rename after they are durable, and the highest one counts.
 */
@NullMarked
package io.shardwright.internal.index.commit;

import org.jspecify.annotations.NullMarked;
