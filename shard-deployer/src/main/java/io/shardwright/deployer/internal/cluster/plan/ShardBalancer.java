package io.shardwright.deployer.internal.cluster.plan;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shares the shards of one version among nodes: evenly, and with few moves. The same arguments give
 * the same result, and that result, given back as the owners so far, gives itself.
 */
final class ShardBalancer {
  /**
   * A node.
   *
   * @param elsewhere how many replicas of other indexes it owns
   * @param accepts the shards that it may own
   * @param has the shards that it could take without a download
   */
  record CandidateNode(String name, int elsewhere, IntPredicate accepts, IntPredicate has) {}

  /** The replicas of one node. Replicas that it has yet to download cost nothing to pass on. */
  private static final class Assignment {
    final CandidateNode node;
    final BitSet owned = new BitSet();
    final BitSet notDownloaded = new BitSet();
    int load;

    Assignment(CandidateNode node) {
      this.node = node;
    }

    boolean canTake(int shard) {
      return !owned.get(shard) && node.accepts().test(shard);
    }

    void take(int shard, boolean needsDownload) {
      owned.set(shard);
      notDownloaded.set(shard, needsDownload);
      load++;
    }

    void release(int shard) {
      owned.clear(shard);
      notDownloaded.clear(shard);
      load--;
    }

    /** The odd replicas of an index go to the nodes that have the least of other indexes. */
    boolean isOverloadedBeside(Assignment other) {
      return load > other.load + 1
          || (load == other.load + 1 && node.elsewhere() > other.node.elsewhere());
    }
  }

  private record ReplicaMove(Assignment from, int shard) {}

  private static final Comparator<Assignment> LEAST_LOADED_FIRST =
      Comparator.<Assignment>comparingInt(assignment -> assignment.load)
          .thenComparingInt(assignment -> assignment.node.elsewhere());

  private final List<Assignment> assignments;

  private ShardBalancer(List<CandidateNode> nodes) {
    assignments =
        nodes.stream()
            .sorted(Comparator.comparing(CandidateNode::name))
            .map(Assignment::new)
            .toList();
  }

  /**
   * Returns each shard's owners: as many as the replication level, or all that accept it. Where all
   * accept all, the nodes' numbers of replicas differ by at most one.
   *
   * @param before each shard's owners so far
   */
  static List<List<String>> assign(
      List<List<String>> before, List<CandidateNode> nodes, int replication) {
    ShardBalancer balancer = new ShardBalancer(nodes);
    for (int shard = 0; shard < before.size(); shard++) {
      balancer.keep(shard, before.get(shard));
    }
    for (int shard = 0; shard < before.size(); shard++) {
      balancer.replicate(shard, replication);
    }
    boolean moved = true;
    while (moved) {
      moved = balancer.rebalanceOne(true) || balancer.rebalanceOne(false);
    }
    return IntStream.range(0, before.size())
        .mapToObj(
            shard -> balancer.owners(shard).map(assignment -> assignment.node.name()).toList())
        .toList();
  }

  private Stream<Assignment> owners(int shard) {
    return assignments.stream().filter(assignment -> assignment.owned.get(shard));
  }

  private void keep(int shard, List<String> owners) {
    for (Assignment assignment : assignments) {
      if (owners.contains(assignment.node.name()) && assignment.canTake(shard)) {
        assignment.take(shard, false);
      }
    }
  }

  private void replicate(int shard, int replication) {
    long count = owners(shard).count();
    for (; count > replication; count--) {
      owners(shard).max(LEAST_LOADED_FIRST).orElseThrow().release(shard);
    }
    assignments.stream()
        .filter(assignment -> assignment.canTake(shard))
        .sorted(
            Comparator.comparing((Assignment assignment) -> !assignment.node.has().test(shard))
                .thenComparing(LEAST_LOADED_FIRST)
                .thenComparingInt(assignment -> tieBreak(assignment, shard)))
        .limit(replication - count)
        .toList()
        .forEach(assignment -> assignment.take(shard, !assignment.node.has().test(shard)));
  }

  /** Keeps two nodes from owning the same shards, as neither could then stand in for the other. */
  private static int tieBreak(Assignment assignment, int shard) {
    return new SplittableRandom(31L * assignment.node.name().hashCode() + shard).nextInt();
  }

  /** Takes one replica off a node that has too many, if it can. */
  private boolean rebalanceOne(boolean onlyNotDownloaded) {
    List<Assignment> leastLoadedFirst = assignments.stream().sorted(LEAST_LOADED_FIRST).toList();
    for (int i = leastLoadedFirst.size() - 1; i > 0; i--) {
      Assignment overloaded = leastLoadedFirst.get(i);
      if (overloaded.isOverloadedBeside(leastLoadedFirst.get(0))
          && offload(overloaded, leastLoadedFirst, onlyNotDownloaded)) {
        return true;
      }
    }
    return false;
  }

  /** Searches breadth first for a chain of moves that ends at a less loaded node. */
  private static boolean offload(
      Assignment overloaded, List<Assignment> leastLoadedFirst, boolean onlyNotDownloaded) {
    Map<Assignment, ReplicaMove> reached = new HashMap<>();
    Deque<Assignment> sources = new ArrayDeque<>(List.of(overloaded));
    while (!sources.isEmpty()) {
      Assignment from = sources.removeFirst();
      for (Assignment to : leastLoadedFirst) {
        int shard =
            to.equals(overloaded) || reached.containsKey(to)
                ? -1
                : choose(from, to, onlyNotDownloaded);
        if (shard < 0) {
          continue;
        }
        reached.put(to, new ReplicaMove(from, shard));
        if (overloaded.isOverloadedBeside(to)) {
          applyMoves(to, reached);
          return true;
        }
        sources.addLast(to);
      }
    }
    return false;
  }

  private static void applyMoves(Assignment last, Map<Assignment, ReplicaMove> reached) {
    Assignment target = last;
    for (ReplicaMove step = reached.get(target); step != null; step = reached.get(target)) {
      step.from().release(step.shard());
      target.take(step.shard(), !target.node.has().test(step.shard()));
      target = step.from();
    }
  }

  /** Returns the shard that is cheapest to move, or -1. */
  private static int choose(Assignment from, Assignment to, boolean onlyNotDownloaded) {
    BitSet offered = onlyNotDownloaded ? from.notDownloaded : from.owned;
    int first = -1;
    for (int shard = offered.nextSetBit(0); shard >= 0; shard = offered.nextSetBit(shard + 1)) {
      if (to.canTake(shard)) {
        if (onlyNotDownloaded || to.node.has().test(shard)) {
          return shard;
        }
        first = first < 0 ? shard : first;
      }
    }
    return first;
  }
}
