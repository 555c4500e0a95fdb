package io.shardwright.deployer.internal.cluster.peer;

import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one release speaks.
 *
 * @param version the newest version of the protocol that it knows
 * @param oldest the oldest that it still speaks
 */
public record Protocol(int version, int oldest, Set<Capability> capabilities) {
  public static final Protocol CURRENT = new Protocol(1, 1, Set.of(Capability.values()));

  static final String PREFIX = "/peer/";
  static final String HELLO = "hello";

  /** The header by which a caller names the process of its handshake. */
  static final String INCARNATION = "Peer-Incarnation";

  /** The error code when that is another process. */
  static final String HELLO_NEEDED = "hello_needed";

  /** Capabilities of later releases are skipped. */
  static Protocol decode(JsonValue members) throws JsonException {
    List<String> words = members.get("capabilities").asList(JsonValue::asString);
    return new Protocol(
        members.get("protocol").asInt(),
        members.get("oldestProtocol").asInt(),
        Stream.of(Capability.values())
            .filter(capability -> words.contains(capability.wireName()))
            .collect(Collectors.toSet()));
  }

  Map<String, Object> encode() {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("protocol", version);
    members.put("oldestProtocol", oldest);
    members.put("capabilities", capabilities.stream().sorted().map(Capability::wireName).toList());
    return members;
  }

  /**
   * Refuses, on behalf of this release, to work with a node that lacks a version or a capability.
   */
  void require(Protocol node, Set<Capability> requiredCapabilities) {
    if (node.version < oldest || node.oldest > version) {
      throw new HttpError(
          501,
          "unsupported",
          "It speaks the protocol versions %s to %s, and its caller %s to %s. Upgrade the older of them."
              .formatted(node.oldest, node.version, oldest, version));
    }
    for (Capability need : requiredCapabilities) {
      if (!node.capabilities.contains(need)) {
        throw new HttpError(
            501, "unsupported", "It lacks the capability '" + need.wireName() + "'. Upgrade it.");
      }
    }
  }
}
