package io.shardwright.mapreduce.internal.document;

import static java.util.Objects.requireNonNull;

import io.shardwright.internal.document.DocumentBuffer;
import io.shardwright.mapreduce.transform.RecordTransform;
import io.shardwright.schema.Document;
import io.shardwright.schema.InvalidDocumentException;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.ReflectionUtils;

/** A user's {@link RecordTransform}, loaded by name and kept from failing the task. */
public final class UserTransform {
  private final RecordTransform transform;
  private final DocumentBuffer result = new DocumentBuffer();

  /**
   * Loads the class.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public UserTransform(String className, Configuration configuration) {
    Class<?> type = configuration.getClassByNameOrNull(className);
    if (type == null) {
      throw new IllegalArgumentException(
          "The transform class " + className + " is not found. Name its jar with -libjars.");
    }
    if (!RecordTransform.class.isAssignableFrom(type)) {
      throw new IllegalArgumentException(
          "The class " + className + " does not implement " + RecordTransform.class.getName());
    }
    try {
      transform =
          ReflectionUtils.newInstance(type.asSubclass(RecordTransform.class), configuration);
    } catch (RuntimeException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalArgumentException(
          "The transform %s cannot be created with a constructor without parameters: %s"
              .formatted(
                  className, cause instanceof InvocationTargetException ? cause.getCause() : cause),
          e);
    }
  }

  DocumentBuffer apply(DocumentBuffer record) {
    Document original = record.toDocument();
    Document transformed;
    try {
      transformed = requireNonNull(transform.apply(original), "it returned null");
    } catch (InvalidDocumentException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InvalidDocumentException("the transform failed with " + e);
    }
    result.load(transformed);
    return result;
  }
}
