package io.shardwright.mapreduce.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;

class BuildCommitterTest {
  @Test
  void overridesSiteSettingsThatCouldLoseRecords() {
    Configuration job = new JobConf();
    job.setInt("mapreduce.fileoutputcommitter.algorithm.version", 2);
    job.setInt("mapreduce.map.failures.maxpercent", 10);
    BuildCommitter.configure(job);
    assertThat(job.getValByRegex("^mapreduce"))
        .containsEntry("mapreduce.fileoutputcommitter.algorithm.version", "1")
        .containsEntry("mapreduce.map.failures.maxpercent", "0");
  }
}
