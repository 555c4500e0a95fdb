package io.shardwright.deployer.internal.serve.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardwright.deployer.internal.serve.api.Status.State;
import io.shardwright.internal.util.json.Json;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected texts are what release 1.0.0 writes. */
class StatusJsonTest {
  private static final Instant TIME = Instant.ofEpochMilli(1_700_000_000_120L);
  private static final Status.Shard SHARD =
      new Status.Shard(
          "s",
          3,
          9,
          List.of(
              new Status.Replica("a:1", State.SERVING, null),
              new Status.Replica("b:2", State.FAILED, "Lost")));
  private static final Status.Index BOOKS =
      new Status.Index(
          "books",
          2L,
          Schema.of("id", Field.of("id", FieldType.KEYWORD)),
          "Slow",
          List.of(
              new Status.Version(2, State.KEPT, null, Instant.EPOCH, 0, 1, List.of()),
              new Status.Version(1, State.SERVING, "native", TIME, 3, 9, List.of(SHARD))));

  private static final String SUMMARY =
      """
      {"name":"books","state":"serving","version":1,"currentVersion":2,"format":"native",\
      "documents":3,"bytes":9,"error":"Slow"\
      """;
  private static final String VERSIONS =
      """
      ,"versions":[{"number":2,"state":"kept","deployed":"1970-01-01T00:00:00Z","documents":0,\
      "bytes":1,"shards":[]},{"number":1,"state":"serving","format":"native",\
      "deployed":"2023-11-14T22:13:20.120Z","documents":3,"bytes":9,"shards":[{"name":"s",\
      "documents":3,"bytes":9,"replicas":[{"node":"a:1","state":"serving"},\
      {"node":"b:2","state":"failed","error":"Lost"}]}]}]\
      """;

  @Test
  void writesAStatus() {
    Status status =
        new Status(
            "a:1",
            true,
            new Status.StoreState("/store", TIME, "Down"),
            List.of(BOOKS, new Status.Index("new", null, null, null, List.of())),
            List.of(
                new Status.Member("a:1", "http://a:1", "leader", null),
                new Status.Member("b:2", null, "lost", "Ended")));
    assertThat(Json.compact(StatusJson.of(status)))
        .isEqualTo(
            """
            {"node":"a:1","ready":true,"store":{"location":"/store","read":"2023-11-14T22:13:20.120Z",\
            "error":"Down"},"indexes":[%s%s},{"name":"new","state":"loading","versions":[]}],\
            "nodes":[{"name":"a:1","address":"http://a:1","state":"leader"},\
            {"name":"b:2","state":"lost","error":"Ended"}]}\
            """
                .formatted(SUMMARY, VERSIONS));
  }

  @Test
  void writesAnIndex() {
    assertThat(Json.compact(StatusJson.summary(BOOKS))).isEqualTo(SUMMARY + "}");
    assertThat(Json.compact(StatusJson.withSchema(BOOKS)))
        .isEqualTo(
            """
            %s%s,"idField":"id","fields":[\
            {"name":"id","type":"keyword","indexed":true,"stored":true,"multiValued":false}]}\
            """
                .formatted(SUMMARY, VERSIONS));
  }
}
