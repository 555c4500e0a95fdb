package io.shardwright.mapreduce.internal.input.spi;

import io.shardwright.mapreduce.internal.input.record.FieldTypes;
import io.shardwright.schema.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A look at the input before the job: at every file of a few, or at an even sample of many.
 *
 * @param formats how many of the inspected files have each description, such as "csv, gzip"
 * @param types the fields that the files' own schemas declare; absent if some file has no schema,
 *     since its values need not fit them
 */
public record InputSurvey(Map<String, Integer> formats, Optional<FieldTypes> types) {
  /** Returns the survey of all the parts together. */
  public static InputSurvey of(List<InputSurvey> parts) {
    Map<String, Integer> formats = new TreeMap<>();
    FieldTypes types = new FieldTypes();
    for (InputSurvey part : parts) {
      part.formats.forEach((format, files) -> formats.merge(format, files, Integer::sum));
      part.types.ifPresent(types::addAll);
    }
    boolean allTyped = parts.stream().allMatch(part -> part.types.isPresent());
    return new InputSurvey(formats, allTyped ? Optional.of(types) : Optional.empty());
  }

  public int inspectedFiles() {
    return formats.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns the fields on which all schemas agree. */
  public List<Field> fields() {
    return types.map(FieldTypes::fields).orElse(List.of());
  }
}
