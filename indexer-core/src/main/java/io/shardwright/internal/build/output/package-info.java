/**
 * An index made of several shards, as a build leaves it.
 *
 * <pre>
 * _manifest.json   the schema, the routing, and every file's length and checksum
 * _report.json     when the build ran, and what it counted
 * _SUCCESS         written last
 * shard-00000/     a complete index by itself
 * shard-00001/
 * </pre>
 *
 * <p>The {@link io.shardwright.internal.build.output.Manifest} depends on the input and the
 * settings alone, so equal manifests mean equal indexes; whatever differs from run to run is in the
 * {@link io.shardwright.internal.build.output.BuildReport}.
 */
@NullMarked
package io.shardwright.internal.build.output;

import org.jspecify.annotations.NullMarked;
