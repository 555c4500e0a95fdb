package io.shardwright.deployer.internal.cluster.fanout;

import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.schema.Document;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values of documents, sort keys and counts on the wire, where each keeps its type. */
final class ValueJson {
  private ValueJson() {}

  static Object encode(Object value) {
    if (value instanceof Double) {
      return Map.of("double", value.toString());
    } else if (value instanceof BigDecimal) {
      return Map.of("decimal", value.toString());
    } else if (value instanceof Instant) {
      return Map.of("date", value.toString());
    }
    return value instanceof byte[] bytes ? Map.of("bytes", encodeBytes(bytes)) : value;
  }

  static Object decode(JsonValue json) throws JsonException {
    if (!json.isObject()) {
      Object plain = json.toPlain();
      return plain instanceof Long || plain instanceof Boolean ? plain : json.asString();
    }
    String type = String.join(",", json.asObject().keySet());
    try {
      return switch (type) {
        case "double" -> Double.valueOf(json.get(type).asString());
        case "decimal" -> new BigDecimal(json.get(type).asString());
        case "date" -> Instant.parse(json.get(type).asString());
        case "bytes" -> decodeBytes(json.get(type));
        default -> throw json.error("there are no values of the type '" + type + "'.");
      };
    } catch (NumberFormatException | DateTimeException e) {
      throw json.error("this is no " + type + ".");
    }
  }

  static Map<String, Object> encodeDocument(Document document) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String name : document.fieldNames()) {
      List<Object> values = document.values(name).stream().map(ValueJson::encode).toList();
      fields.put(name, document.isList(name) ? values : values.get(0));
    }
    return fields;
  }

  static Document decodeDocument(JsonValue json) throws JsonException {
    Document.Builder document = Document.builder();
    for (Map.Entry<String, JsonValue> field : json.asObject().entrySet()) {
      if (field.getValue().isList()) {
        document.addAll(field.getKey(), field.getValue().asList(ValueJson::decode));
      } else {
        document.add(field.getKey(), decode(field.getValue()));
      }
    }
    return document.build();
  }

  static String encodeBytes(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  static byte[] decodeBytes(JsonValue json) throws JsonException {
    return Base64.getDecoder().decode(json.asString());
  }

  /** A score travels as its bits, so that ties stay ties. */
  static int encodeScore(float score) {
    return Float.floatToIntBits(score);
  }

  static float decodeScore(JsonValue json) throws JsonException {
    return Float.intBitsToFloat(json.asInt());
  }
}
