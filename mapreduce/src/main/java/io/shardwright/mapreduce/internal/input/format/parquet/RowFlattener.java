package io.shardwright.mapreduce.internal.input.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.internal.document.ValueKind;
import io.shardwright.mapreduce.internal.input.io.Utf8;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Receives a row's values and adds them to a record. Groups and maps give dotted names; the groups
 * that only wrap a list's elements give none. A error is kept until the row's end, since throwing
 * it would leave the columns out of step.
 */
final class RowFlattener extends RecordMaterializer<Boolean> {
  private final InputOptions options;
  private final FieldTypes types = new FieldTypes();
  private final GroupConverter root;
  private final Value discarded = new DocumentBuffer().add("");
  private InputRecord record;
  private @Nullable BadRecordException error;
  private @Nullable RuntimeException bug;
  private long size;
  private long steps;

  /** A field's name, which below a map depends on the current key. */
  private record Name(Supplier<String> text, boolean fixed) {
    Name child(String member) {
      if (!fixed) {
        return new Name(() -> TypedValues.child(text.get(), member), false);
      }
      String name = TypedValues.child(text.get(), member);
      return new Name(() -> name, true);
    }
  }

  RowFlattener(MessageType schema, InputOptions options) {
    this.options = options;
    record = new InputRecord(options);
    root = members(schema, new Name(() -> "", true), false, 0);
  }

  FieldTypes types() {
    return types;
  }

  void begin(InputRecord target) {
    record = target;
    error = null;
    size = 0;
    steps = 0;
  }

  /** Returns what was wrong with the row. */
  Optional<BadRecordException> error() {
    return Optional.ofNullable(error);
  }

  /** Throws what our code threw in a call from the library, where it would pass for damage. */
  void checkNoBug() {
    if (bug != null) {
      throw bug;
    }
  }

  @Override
  public Boolean getCurrentRecord() {
    return true;
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  private Converter converter(Type type, Name name, boolean inParentList, int depth) {
    boolean inList = inParentList || type.isRepetition(Type.Repetition.REPEATED);
    if (type.isPrimitive()) {
      ParquetScalar scalar = new ParquetScalar(type.asPrimitiveType());
      if (name.fixed) {
        types.declare(name.text.get(), scalar.fieldType(), inList);
      }
      return new Leaf(scalar, () -> record.add(name.text.get()).setInList(inList));
    }
    if (depth >= options.maxDepth()) {
      throw options.tooDeep();
    }
    GroupType group = type.asGroupType();
    LogicalTypeAnnotation logical = group.getLogicalTypeAnnotation();
    if (group.getFieldCount() == 1 && LogicalTypeAnnotation.listType().equals(logical)) {
      Type repeated = group.getType(0);
      return new Group(
          wrapsElement(group, repeated)
              ? new Group(converter(repeated.asGroupType().getType(0), name, true, depth + 1))
              : converter(repeated, name, true, depth + 1));
    }
    if (!isMap(group)) {
      return members(group, name, inList, depth);
    }
    GroupType entry = group.getType(0).asGroupType();
    // A map without values is a set of its keys.
    return entry.getFieldCount() == 1
        ? new Group(new Group(converter(entry.getType(0), name, true, depth + 1)))
        : map(entry, name, inList, depth);
  }

  /** In older files the repeated group is the element, as the format's specification tells. */
  private static boolean wrapsElement(GroupType list, Type repeated) {
    return !repeated.isPrimitive()
        && repeated.asGroupType().getFieldCount() == 1
        && !repeated.asGroupType().getType(0).isRepetition(Type.Repetition.REPEATED)
        && !repeated.getName().equals("array")
        && !repeated.getName().equals(list.getName() + "_tuple");
  }

  private static boolean isMap(GroupType group) {
    LogicalTypeAnnotation logical = group.getLogicalTypeAnnotation();
    return (LogicalTypeAnnotation.mapType().equals(logical)
            || logical instanceof LogicalTypeAnnotation.MapKeyValueTypeAnnotation)
        && group.getFieldCount() == 1
        && group.getType(0) instanceof GroupType entry
        && (entry.getFieldCount() == 1 || entry.getFieldCount() == 2)
        && entry.getType(0).isPrimitive();
  }

  private Converter map(GroupType entry, Name name, boolean inList, int depth) {
    Value key = new DocumentBuffer().add(entry.getType(0).getName());
    Name keyed = new Name(() -> TypedValues.child(name.text.get(), keyText(key)), false);
    Leaf keys = new Leaf(new ParquetScalar(entry.getType(0).asPrimitiveType()), () -> key);
    return new Group(new Group(keys, converter(entry.getType(1), keyed, inList, depth + 1)));
  }

  private static String keyText(Value key) {
    if (key.kind() != ValueKind.BYTES) {
      return key.toObject().toString();
    }
    Utf8.check(key.field(), key.bytes(), 0, key.length());
    return new String(key.bytes(), UTF_8);
  }

  private GroupConverter members(GroupType group, Name name, boolean inList, int depth) {
    return new Group(
        group.getFields().stream()
            .map(member -> converter(member, name.child(member.getName()), inList, depth + 1))
            .toArray(Converter[]::new));
  }

  /** A few bytes can stand for billions of values, so a row is not followed for ever. */
  private void step() {
    if (++steps > 8L * options.maxValues() + 10_000_000) {
      throw options.tooManyValues();
    }
  }

  private final class Group extends GroupConverter {
    private final Converter[] children;

    Group(Converter... children) {
      this.children = children;
    }

    @Override
    public Converter getConverter(int index) {
      return children[index];
    }

    @Override
    public void start() {
      step();
    }

    @Override
    public void end() {}
  }

  private final class Leaf extends PrimitiveConverter {
    private final ParquetScalar scalar;
    private final Supplier<Value> target;

    Leaf(ParquetScalar scalar, Supplier<Value> target) {
      this.scalar = scalar;
      this.target = target;
    }

    @Override
    public void addBinary(Binary binary) {
      size += binary.length();
      if (error == null && size > options.maxRecordSize()) {
        error = options.tooLarge();
      }
      byte[] bytes = error == null ? binary.getBytes() : new byte[0];
      add(value -> scalar.set(value, bytes));
    }

    @Override
    public void addBoolean(boolean truth) {
      add(value -> value.setBoolean(truth));
    }

    @Override
    public void addDouble(double real) {
      add(value -> value.setDouble(real));
    }

    @Override
    public void addFloat(float real) {
      add(value -> TypedValues.setFloat(value, real));
    }

    @Override
    public void addInt(int number) {
      addLong(number);
    }

    @Override
    public void addLong(long number) {
      add(value -> scalar.set(value, number));
    }

    private void add(Consumer<Value> setter) {
      step();
      if (error != null) {
        return;
      }
      Value value = discarded;
      try {
        value = target.get();
        setter.accept(value);
      } catch (BadRecordException e) {
        value.setString("");
        error = e;
      } catch (RuntimeException e) {
        bug = e;
      }
    }
  }
}
