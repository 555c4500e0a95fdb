package io.shardwright.mapreduce.internal.input.io;

import io.shardwright.internal.util.threads.Parallel;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import org.apache.hadoop.security.UserGroupInformation;

/** Overlaps calls to a file system, whose time is mostly spent waiting for a NameNode. */
public final class FileSystemCalls {
  private static final int THREADS = 16;

  private FileSystemCalls() {}

  /** Makes the calls as the current user, and returns the results in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Parallel.IoFunction<T, R> call)
      throws IOException {
    if (items.size() <= 1) {
      return items.isEmpty() ? List.of() : List.of(call.apply(items.get(0)));
    }
    UserGroupInformation user = UserGroupInformation.getCurrentUser();
    try {
      return Parallel.map(THREADS, items, item -> callAs(user, () -> call.apply(item)));
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Restores the thread's interrupt, and returns the exception to throw for it. */
  public static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("Interrupted while reading the input");
  }

  private static <R> R callAs(UserGroupInformation user, PrivilegedExceptionAction<R> action)
      throws IOException {
    try {
      return user.doAs(action);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }
}
