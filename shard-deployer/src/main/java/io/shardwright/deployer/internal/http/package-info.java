/**
 * A small HTTP/1.1 server on Netty, and the credentials that calls in both directions share.
 *
 * <p>A {@link io.shardwright.deployer.internal.http.Route} maps a method and a path to a blocking
 * handler, which runs in a {@link io.shardwright.deployer.internal.http.BoundedExecutor}. A handler
 * gets a whole request and returns a whole response. All waiting for clients happens on the event
 * loops, so a slow client never holds a thread. Whatever a handler throws becomes a JSON error by
 * {@link io.shardwright.deployer.internal.http.HttpError#of}.
 */
@NullMarked
package io.shardwright.deployer.internal.http;

import org.jspecify.annotations.NullMarked;
