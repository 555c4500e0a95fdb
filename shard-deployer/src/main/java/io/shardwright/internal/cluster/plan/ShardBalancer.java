package io.shardwright.internal.cluster.plan;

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
  record Candidate(String name, int elsewhere, IntPredicate accepts, IntPredicate has) {}

  /** A node's share. Replicas that it has yet to download cost nothing to pass on. */
  private static final class Share {
    final Candidate node;
    final BitSet owned = new BitSet();
    final BitSet fresh = new BitSet();
    int load;

    Share(Candidate node) {
      this.node = node;
    }

    boolean canTake(int shard) {
      return !owned.get(shard) && node.accepts().test(shard);
    }

    void take(int shard, boolean isFresh) {
      owned.set(shard);
      fresh.set(shard, isFresh);
      load++;
    }

    void give(int shard) {
      owned.clear(shard);
      fresh.clear(shard);
      load--;
    }

    /** The odd replicas of an index go to the nodes that have the least of other indexes. */
    boolean outweighs(Share other) {
      return load > other.load + 1
          || (load == other.load + 1 && node.elsewhere() > other.node.elsewhere());
    }
  }

  private record Handover(Share from, int shard) {}

  private static final Comparator<Share> LIGHTEST_FIRST =
      Comparator.<Share>comparingInt(share -> share.load)
          .thenComparingInt(share -> share.node.elsewhere());

  private final List<Share> shares;

  private ShardBalancer(List<Candidate> nodes) {
    shares = nodes.stream().sorted(Comparator.comparing(Candidate::name)).map(Share::new).toList();
  }

  /**
   * Returns each shard's owners: as many as the replication level, or all that accept it. Where all
   * accept all, the nodes' numbers of replicas differ by at most one.
   *
   * @param before each shard's owners so far
   */
  static List<List<String>> assign(
      List<List<String>> before, List<Candidate> nodes, int replication) {
    ShardBalancer balancer = new ShardBalancer(nodes);
    for (int shard = 0; shard < before.size(); shard++) {
      balancer.keep(shard, before.get(shard));
    }
    for (int shard = 0; shard < before.size(); shard++) {
      balancer.replicate(shard, replication);
    }
    boolean moved = true;
    while (moved) {
      moved = balancer.level(true) || balancer.level(false);
    }
    return IntStream.range(0, before.size())
        .mapToObj(shard -> balancer.owners(shard).map(share -> share.node.name()).toList())
        .toList();
  }

  private Stream<Share> owners(int shard) {
    return shares.stream().filter(share -> share.owned.get(shard));
  }

  private void keep(int shard, List<String> owners) {
    for (Share share : shares) {
      if (owners.contains(share.node.name()) && share.canTake(shard)) {
        share.take(shard, false);
      }
    }
  }

  private void replicate(int shard, int replication) {
    long count = owners(shard).count();
    for (; count > replication; count--) {
      owners(shard).max(LIGHTEST_FIRST).orElseThrow().give(shard);
    }
    shares.stream()
        .filter(share -> share.canTake(shard))
        .sorted(
            Comparator.comparing((Share share) -> !share.node.has().test(shard))
                .thenComparing(LIGHTEST_FIRST)
                .thenComparingInt(share -> scatter(share, shard)))
        .limit(replication - count)
        .toList()
        .forEach(share -> share.take(shard, !share.node.has().test(shard)));
  }

  /** Keeps two nodes from owning the same shards, as neither could then stand in for the other. */
  private static int scatter(Share share, int shard) {
    return new SplittableRandom(31L * share.node.name().hashCode() + shard).nextInt();
  }

  /** Takes one replica off a node that has too many, if it can. */
  private boolean level(boolean onlyFresh) {
    List<Share> lightestFirst = shares.stream().sorted(LIGHTEST_FIRST).toList();
    for (int i = lightestFirst.size() - 1; i > 0; i--) {
      Share heavy = lightestFirst.get(i);
      if (heavy.outweighs(lightestFirst.get(0)) && relieve(heavy, lightestFirst, onlyFresh)) {
        return true;
      }
    }
    return false;
  }

  /** Searches breadth first for a chain of handovers that ends at a lighter node. */
  private static boolean relieve(Share heavy, List<Share> lightestFirst, boolean onlyFresh) {
    Map<Share, Handover> reached = new HashMap<>();
    Deque<Share> givers = new ArrayDeque<>(List.of(heavy));
    while (!givers.isEmpty()) {
      Share from = givers.removeFirst();
      for (Share to : lightestFirst) {
        int shard = to.equals(heavy) || reached.containsKey(to) ? -1 : choose(from, to, onlyFresh);
        if (shard < 0) {
          continue;
        }
        reached.put(to, new Handover(from, shard));
        if (heavy.outweighs(to)) {
          handOver(to, reached);
          return true;
        }
        givers.addLast(to);
      }
    }
    return false;
  }

  private static void handOver(Share last, Map<Share, Handover> reached) {
    Share taker = last;
    for (Handover step = reached.get(taker); step != null; step = reached.get(taker)) {
      step.from().give(step.shard());
      taker.take(step.shard(), !taker.node.has().test(step.shard()));
      taker = step.from();
    }
  }

  /** Returns the shard that is cheapest to hand over, or -1. */
  private static int choose(Share from, Share to, boolean onlyFresh) {
    BitSet offered = onlyFresh ? from.fresh : from.owned;
    int first = -1;
    for (int shard = offered.nextSetBit(0); shard >= 0; shard = offered.nextSetBit(shard + 1)) {
      if (to.canTake(shard)) {
        if (onlyFresh || to.node.has().test(shard)) {
          return shard;
        }
        first = first < 0 ? shard : first;
      }
    }
    return first;
  }
}
