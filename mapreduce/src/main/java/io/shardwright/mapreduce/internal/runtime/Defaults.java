package io.shardwright.mapreduce.internal.runtime;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Gives a job defaults of our own, which a user's or a site's setting overrides. */
public final class Defaults {
  private Defaults() {}

  /** Returns whether somebody has set a value, rather than left it at Hadoop's default. */
  public static boolean isExplicit(Configuration configuration, String key) {
    String[] sources = configuration.getPropertySources(key);
    // The first is where the value began. Oozie's file for an action repeats all defaults.
    return sources != null && !sources[0].endsWith("-default.xml");
  }

  /** Sets a value, unless somebody has. */
  public static void offer(Configuration configuration, String key, Object value) {
    if (!isExplicit(configuration, key)) {
      configuration.set(key, value.toString());
    }
  }

  /** Sizes the sort buffer. It holds few and large records, so nearly all of it can be filled. */
  public static void offerSortBuffer(Configuration configuration, long megabytes) {
    offer(configuration, MRJobConfig.IO_SORT_MB, Math.max(2, megabytes));
    offer(configuration, MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.99);
    offer(configuration, MRJobConfig.IO_SORT_FACTOR, 100);
  }
}
