package io.shardwright.deployer.internal.http;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What the connections of one server share.
 *
 * @param inFlight how many requests have been read, and whose responses are not yet written
 */
record ServerContext(
    Router router,
    AccessControl accessControl,
    HttpLimits limits,
    IdleConnectionLimiter idleConnections,
    HttpServer.RequestListener requestListener,
    AtomicInteger inFlight,
    AtomicBoolean stopping) {}
