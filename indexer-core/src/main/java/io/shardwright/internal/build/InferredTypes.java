package io.shardwright.internal.build;

import io.shardwright.internal.index.invert.TypeInference;
import io.shardwright.internal.util.bytes.ByteBuilder;
import io.shardwright.internal.util.bytes.ByteReader;
import io.shardwright.internal.util.bytes.Slice;
import io.shardwright.schema.Field;
import io.shardwright.schema.Schema;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The kinds of values that were seen in undeclared fields. Every reducer combines these from all
 * mappers, and so infers the same schema, however the input was split.
 */
public final class InferredTypes {
  private final Map<String, TypeInference> inferences = new TreeMap<>();

  /** Starts with no fields. */
  public InferredTypes() {}

  InferredTypes(Map<String, TypeInference> found) {
    found.forEach((name, inference) -> add(name, inference.bits()));
  }

  public static InferredTypes fromBytes(byte[] bytes) throws IOException {
    InferredTypes types = new InferredTypes();
    for (ByteReader in = Slice.of("a mapper's list of fields", bytes).reader();
        in.remaining() > 0; ) {
      types.add(in.readString(), in.readByte());
    }
    return types;
  }

  public byte[] toBytes() {
    ByteBuilder out = new ByteBuilder();
    inferences.forEach(
        (name, inference) -> {
          out.writeString(name);
          out.write(inference.bits());
        });
    return out.toArray();
  }

  public void addAll(InferredTypes other) {
    other.inferences.forEach((name, inference) -> add(name, inference.bits()));
  }

  /** Returns the number of fields. */
  public int size() {
    return inferences.size();
  }

  /** Returns the plan's schema, followed by the fields found, in the order of their names. */
  public Schema resolve(BuildPlan plan) {
    Map<String, Field> fields = new LinkedHashMap<>();
    plan.schema().fields().forEach(field -> fields.put(field.name(), field));
    inferences.forEach(
        (name, inference) -> {
          Field known = fields.get(name);
          if (known == null) {
            fields.put(name, inference.toField(name, plan.dynamicAnalyzer().orElseThrow()));
          } else if (inference.isMultiValued()) {
            fields.put(name, known.withMultiValued(true));
          }
        });
    return Schema.of(plan.schema().idField(), fields.values());
  }

  private void add(String name, int bits) {
    inferences.computeIfAbsent(name, absent -> new TypeInference()).add(bits);
  }
}
