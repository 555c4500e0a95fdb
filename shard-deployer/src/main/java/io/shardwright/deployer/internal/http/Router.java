package io.shardwright.deployer.internal.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the route of a request. Paths are split before they are decoded, and never normalized. */
final class Router {
  private record SplitRoute(Route route, List<String> segments) {}

  record RouteMatch(Route route, Map<String, String> path) {}

  private final List<SplitRoute> entries;

  Router(List<Route> routes) {
    entries = routes.stream().map(route -> new SplitRoute(route, split(route.pattern()))).toList();
  }

  /** Returns the routes of a path, by method. */
  Map<String, RouteMatch> find(String path) {
    List<String> segments = split(path);
    Map<String, RouteMatch> found = new TreeMap<>();
    for (SplitRoute entry : entries) {
      Map<String, String> named = match(entry.segments(), segments);
      if (named != null) {
        found.putIfAbsent(entry.route().method(), new RouteMatch(entry.route(), named));
      }
    }
    return found;
  }

  private static @Nullable Map<String, String> match(List<String> pattern, List<String> path) {
    boolean takesRest = pattern.get(pattern.size() - 1).endsWith("*}");
    if (takesRest ? path.size() < pattern.size() : path.size() != pattern.size()) {
      return null;
    }
    Map<String, String> named = new HashMap<>();
    for (int i = 0; i < pattern.size(); i++) {
      String part = pattern.get(i);
      if (part.endsWith("*}")) {
        String rest = String.join("/", path.subList(i, path.size()));
        named.put(part.substring(1, part.length() - 2), PercentDecoder.decode(rest));
      } else if (part.startsWith("{")) {
        named.put(part.substring(1, part.length() - 1), PercentDecoder.decode(path.get(i)));
      } else if (!part.equals(path.get(i))) {
        return null;
      }
    }
    return named;
  }

  private static List<String> split(String path) {
    return List.of(path.split("/", -1));
  }
}
