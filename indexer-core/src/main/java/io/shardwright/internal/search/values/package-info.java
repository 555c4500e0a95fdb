/** What sorting and counting share: a field's column values, made comparable across segments. */
@NullMarked
package io.shardwright.internal.search.values;

import org.jspecify.annotations.NullMarked;
