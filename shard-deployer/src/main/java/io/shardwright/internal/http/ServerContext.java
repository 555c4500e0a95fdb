package io.shardwright.internal.http;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What the connections of one server share.
 *
 * @param answering how many requests have come whole and have not been answered whole
 */
record ServerContext(
    Router router,
    AccessControl guard,
    HttpLimits limits,
    IdleConnectionLimiter room,
    HttpServer.Listener observer,
    AtomicInteger answering,
    AtomicBoolean stopping) {}
