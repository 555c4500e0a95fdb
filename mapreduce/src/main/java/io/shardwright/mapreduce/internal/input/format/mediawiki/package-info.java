/** MediaWiki dumps. */
@NullMarked
package io.shardwright.mapreduce.internal.input.format.mediawiki;

import org.jspecify.annotations.NullMarked;
