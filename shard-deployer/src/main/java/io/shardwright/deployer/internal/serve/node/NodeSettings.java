package io.shardwright.deployer.internal.serve.node;

import io.shardwright.deployer.internal.fs.Folder;
import io.shardwright.deployer.internal.http.HttpLimits;
import io.shardwright.deployer.internal.http.ListenSettings;
import io.shardwright.deployer.internal.serve.api.QueryLimits;
import io.shardwright.deployer.internal.serve.cache.ShardOpener;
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
