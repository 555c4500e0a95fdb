package io.shardwright.queryparser;

import io.shardwright.schema.Field;
import io.shardwright.search.BoostQuery;
import io.shardwright.search.Query;

/** A field that a leaf searches, and the factor for its scores. */
record BoostedField(Field field, float boost) {
  Query boosted(Query query) {
    return boost == 1 ? query : new BoostQuery(query, boost);
  }
}
