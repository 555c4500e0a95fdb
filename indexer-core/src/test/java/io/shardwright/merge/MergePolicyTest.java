package io.shardwright.merge;

import static io.shardwright.merge.MergeSimulation.segment;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An ideal counter in base 10 has up to 9 segments, and writes once more, for each digit. */
class MergePolicyTest {
  private static final List<MergePolicy> POLICIES =
      List.of(new TieredMergePolicy(), LogMergePolicy.byBytes(), LogMergePolicy.byDocuments());

  private static int flushSize(String pattern, int flush, Random random) {
    return switch (pattern) {
      case "even" -> 2_000;
      case "tiny" -> 10;
      case "large" -> 60_000;
      case "mixed" -> (int) Math.pow(10, random.nextDouble() * 4.7);
      case "alternating" -> flush % 2 == 0 ? 50_000 : 5;
      case "growing" -> 1 + flush * 10;
      default -> throw new IllegalArgumentException(pattern);
    };
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "even, 36, 4.1",
    "tiny, 27, 20",
    "large, 70, 4.1",
    "mixed, 45, 5",
    "alternating, 55, 4.1",
    "growing, 55, 4.1"
  })
  void segmentsAndWritesStayBoundedWhileAnIndexGrows(
      String pattern, int mostSegments, double mostAmplification) {
    for (MergePolicy policy : POLICIES) {
      MergeSimulation index = new MergeSimulation(policy, 1);
      Random random = new Random(1);
      for (int flush = 0; flush < 3000; flush++) {
        index.flush(flushSize(pattern, flush, random));
      }
      assertThat(index.mostSegments).isLessThanOrEqualTo(mostSegments);
      assertThat(index.writeAmplification()).isLessThan(mostAmplification);
    }
  }

  @ParameterizedTest(name = "{1} of {0} documents a round, oldest first: {2}")
  @CsvSource({
    "1000000, 10000, false",
    "30000000, 300000, false",
    "1000000, 200, false",
    "1000000, 10000, true",
    "30000000, 30000, true"
  })
  void tiersKeepTheDeletedShareBoundedOverManyRounds(int size, int changed, boolean oldest) {
    MergeSimulation index = new MergeSimulation(new TieredMergePolicy(), 1);
    index.segments.add(segment(size));
    for (int round = 0; round < 3000; round++) {
      if (oldest) {
        index.deleteOldest(changed);
      } else {
        index.deleteEvenly(changed);
      }
      index.flush(changed);
    }
    assertThat(index.mostDeletedShare).isLessThanOrEqualTo(0.2);
    assertThat(index.mostSegments).isLessThanOrEqualTo(45);
    // Reclaiming at a fifth deleted writes four documents for each one that changed.
    assertThat(index.writeAmplification()).isLessThan(8);
    assertThat(index.largestMerged).isLessThanOrEqualTo(5L << 30);
  }

  @Test
  void smallSegmentsBetweenFinishedOnesDoNotCauseConstantMerging() {
    for (MergePolicy policy : POLICIES) {
      MergeSimulation index = new MergeSimulation(policy, 1);
      for (int i = 0; i < 60; i++) {
        index.segments.addAll(List.of(segment(3), segment(100_000_000 / 19)));
      }
      index.flush(1);
      index.forgetWrites();
      for (int flush = 0; flush < 900; flush++) {
        index.flush(2_000);
      }
      assertThat(index.writeAmplification()).isLessThan(4);
    }
  }

  @Test
  void noPolicyChoosesASegmentThatIsMerging() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int bits = round % 34 + 1;
      List<SegmentSize> segments =
          Stream.generate(
                  () ->
                      new SegmentSize(
                          1L << random.nextInt(bits),
                          100,
                          random.nextInt(50),
                          random.nextInt(12) == 0))
              .limit(random.nextInt(60))
              .toList();
      for (MergePolicy policy : POLICIES) {
        policy
            .nextMerge(segments)
            .ifPresent(
                merge ->
                    assertThat(segments.subList(merge.from(), merge.to()))
                        .noneMatch(SegmentSize::merging));
      }
    }
  }

  @Test
  void theLogPolicyCounts() {
    MergeSimulation index =
        new MergeSimulation(LogMergePolicy.byDocuments().withFloor(1).withCeiling(100), 1);
    for (int flush = 0; flush < 1123; flush++) {
      index.flush(1);
    }
    assertThat(index.segments)
        .extracting(SegmentSize::maxDoc)
        .hasSize(11 + 2 + 3)
        .endsWith(100, 10, 10, 1, 1, 1);
  }

  @Test
  void forcedMergesCoverAllSegmentsInEvenGroups() {
    List<SegmentSize> segments = Stream.of(6, 1, 2, 3, 5, 1).map(MergeSimulation::segment).toList();
    assertThat(MergePolicy.none().nextMerge(segments)).isEmpty();
    assertThat(MergePolicy.none().forcedMerges(segments, 3))
        .containsExactly(new Merge(0, 1), new Merge(1, 4), new Merge(4, 6));
    assertThat(MergePolicy.none().forcedMerges(segments, 99)).hasSize(6);
    assertThat(MergePolicy.none().forcedMerges(List.of(), 1)).isEmpty();
  }
}
