package io.shardwright.internal.serve.node;

import io.shardwright.internal.fs.Folder;
import io.shardwright.internal.http.HttpLimits;
import io.shardwright.internal.http.ListenSettings;
import io.shardwright.internal.serve.api.QueryLimits;
import io.shardwright.internal.serve.cache.ShardOpener;
import java.time.Duration;
import java.util.Map;

/**
 * What the user has chosen.
 *
 * @param pollInterval the pause between two polls of the store
 * @param openers by the format of the shards that they open
 */
public record NodeSettings(
    Folder store,
    Duration pollInterval,
    Map<String, ShardOpener> openers,
    ListenSettings listenSettings,
    HttpLimits httpLimits,
    QueryLimits queryLimits) {}
