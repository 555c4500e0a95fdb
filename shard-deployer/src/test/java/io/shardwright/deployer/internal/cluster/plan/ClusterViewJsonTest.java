package io.shardwright.deployer.internal.cluster.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardwright.deployer.internal.serve.cache.StoredVersion;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.build.output.ShardInfo;
import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.routing.Routing;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ClusterViewJsonTest {
  /** Release 1.0.0 writes this view, with the two members of a failure in either order. */
  private static final String VIEW =
      """
      {"plan":{"formatVersion":1,"store":"hdfs://nn/store","replication":2,"indexes":{
      "books":{"sequence":7,
      "serving":{"index":"books","version":1,"digest":"DIGEST","folder":"0-KEY",
      "deployed":1700000000123,"format":"native","shards":[
      {"name":"shard-00000","documents":3,"bytes":5000000000,"owners":["a:1","b:2"]},
      {"name":"shard-00001","documents":0,"bytes":9,"owners":[]}]},
      "next":{"index":"books","version":2,"digest":"DIGEST","folder":"6-KEY",
      "deployed":1700000001000,"format":"mapfile","shards":[
      {"name":"part","documents":0,"bytes":1,"owners":["a:1"]}]}},
      "empty":{"sequence":0,"error":"No café"}}},
      "nodes":[{"formatVersion":1,"address":"http://a:1","incarnation":"x","store":"hdfs://nn/store",
      "replication":2,"leaving":false,"storeError":"Down","versions":[
      {"index":"books","version":1,"digest":"DIGEST","ready":[0,1],"spare":[],"failed":[]},
      {"index":"books","version":2,"digest":"DIGEST","ready":[],"spare":[0],
      "failed":[{"error":"Disk full","shard":0}]}]}],
      "absent":[{"formatVersion":1,"address":"https://b:2","incarnation":"y","store":"",
      "replication":1,"leaving":true,"versions":[]}]}
      """
          .replace("\n", "")
          .replace("DIGEST", "0f".repeat(32))
          .replace("KEY", "a".repeat(24));

  private static final List<Object> ONE_OF_EACH_TYPE =
      List.of("1", "true", "", 1L, 1.5, true, List.of(), Map.of());

  private static ClusterView read(String json) throws JsonException {
    return ClusterViewJson.view(Json.parse("view", json.getBytes(UTF_8)));
  }

  private static String write(ClusterView view) {
    return Json.compact(ClusterViewJson.encode(view));
  }

  private static Placement books(String json) throws JsonException {
    return read(json).plan().orElseThrow().indexes().get("books").serving();
  }

  @Test
  void writesTheBytesOfTheFirstRelease() throws JsonException {
    assertThat(write(read(VIEW))).isEqualTo(VIEW);
  }

  @Test
  void skipsUnknownMembersAtEveryLevel() throws JsonException {
    String later = VIEW.replaceAll("\\{(?!\"books)", "{\"rack\":[null,{\"row\":1.5}],");
    assertThat(write(read(later))).isEqualTo(VIEW);
  }

  @Test
  void refusesEveryMissingOrMistypedValue() throws JsonException {
    Object root = Json.parse("view", VIEW.getBytes(UTF_8)).toPlain();
    assertThat(damageEachValue(root, root, "")).isEqualTo(69);
  }

  /** Damages the values below a node one at a time, and returns how many there are. */
  @SuppressWarnings("unchecked")
  private static int damageEachValue(Object root, Object node, String parent) {
    int count = 0;
    if (node instanceof Map) {
      Map<String, Object> members = (Map<String, Object>) node;
      for (String name : List.copyOf(members.keySet())) {
        Object value = members.remove(name);
        boolean optional =
            Set.of("plan", "serving", "next", "storeError").contains(name)
                || parent.equals("indexes")
                || parent.equals("empty") && name.equals("error");
        if (!optional) {
          assertRefused(root, "'" + name + "'");
          members.put(name, null);
          assertRefused(root, "");
        }
        for (Object wrong : otherTypes(value)) {
          members.put(name, wrong);
          assertRefused(root, "");
        }
        if (value instanceof List<?> elements && !elements.isEmpty()) {
          List<Object> wrongElements = otherTypes(elements.get(0));
          wrongElements.add(null);
          for (Object wrong : wrongElements) {
            members.put(name, Collections.singletonList(wrong));
            assertRefused(root, "");
          }
        }
        members.put(name, value);
        count += 1 + damageEachValue(root, value, name);
      }
    } else if (node instanceof List<?> elements) {
      for (Object element : elements) {
        count += damageEachValue(root, element, parent);
      }
    }
    return count;
  }

  private static List<Object> otherTypes(Object value) {
    List<Object> others = new ArrayList<>(ONE_OF_EACH_TYPE);
    others.removeIf(
        other ->
            other.getClass() == value.getClass()
                || other instanceof List && value instanceof List
                || other instanceof Map && value instanceof Map);
    return others;
  }

  private static void assertRefused(Object root, String words) {
    String json = Json.compact(root);
    assertThatThrownBy(() -> read(json), "%s", json)
        .isInstanceOf(JsonException.class)
        .hasMessageContaining(words);
  }

  /** A leader writes the plan again whenever it differs from the one that it has read. */
  @Test
  void aPlacementFromAManifestEqualsItsCopy() throws JsonException {
    Placement known = books(VIEW);
    List<ShardInfo> shards = List.of(new ShardInfo(ShardInfo.folderName(0), 0, List.of()));
    Schema schema = Schema.of("id", Field.of("id", FieldType.KEYWORD));
    for (Manifest manifest :
        List.of(Manifest.of(schema, shards), Manifest.ofContent("lines", shards))) {
      StoredVersion stored = new StoredVersion(known.key(), known.deployed(), manifest, null);
      AllocationPlan plan = Plans.serving(Placement.of(stored, known.folder()));
      String json = write(new ClusterView(plan, List.of(), List.of()));
      assertThat(json).doesNotContain("routing");
      assertThat(read(json).plan()).contains(plan);
    }
  }

  @Test
  void aPlanWithoutARoutingMeansCompositeId() throws JsonException {
    Placement version = books(VIEW);
    assertThat(version.routing()).isEqualTo(Routing.compositeId(2).name());
    for (int id = 0; id < 20; id++) {
      assertThat(version.shardOf("id" + id)).isEqualTo(Routing.compositeId(2).shardOf("id" + id));
    }
  }

  @Test
  void anUnknownRoutingIsKeptAndNeverGuessed() throws JsonException {
    String later = VIEW.replace("\"native\",", "\"native\",\"routing\":\"ring\",");
    assertThat(write(read(later))).isEqualTo(later);
    Placement moved = books(later).withOwners(List.of());
    assertThatThrownBy(() -> moved.shardOf("id")).hasMessageContaining("lacks its routing 'ring'");
  }
}
