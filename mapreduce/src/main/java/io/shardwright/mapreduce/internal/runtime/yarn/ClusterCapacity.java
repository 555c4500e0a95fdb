package io.shardwright.mapreduce.internal.runtime.yarn;

import java.util.List;
import java.util.OptionalLong;

/** The memory and cores of a cluster's nodes, whether or not they are in use just now. */
record ClusterCapacity(List<Node> nodes) {
  static final ClusterCapacity UNKNOWN = new ClusterCapacity(List.of());

  record Node(long megabytes, int cores) {}

  /** Returns how many tasks can run at a time beside an application master, if that is known. */
  OptionalLong tasksAtOnce(long megabytes, int cores) {
    long containers =
        nodes.stream()
            .mapToLong(node -> Math.min(node.megabytes / megabytes, node.cores / cores))
            .sum();
    return nodes.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Math.max(1, containers - 1));
  }

  /** Returns the most memory that a node has. */
  long largestNode() {
    return nodes.stream().mapToLong(Node::megabytes).max().orElse(Long.MAX_VALUE);
  }
}
