/**
 * The routes under {@code /v1}, and the page. They turn requests into calls of a {@link
 * io.shardwright.deployer.internal.serve.api.Backend}, which is one node's own copies or a whole
 * cluster. The resource {@code openapi.json} describes them, and a test holds it against both the
 * routes and their answers.
 */
@NullMarked
package io.shardwright.deployer.internal.serve.api;

import org.jspecify.annotations.NullMarked;
