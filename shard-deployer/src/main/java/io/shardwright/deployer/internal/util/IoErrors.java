package io.shardwright.deployer.internal.util;

import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Messages for what file systems throw, which is often a bare name or a whole stack trace. */
public final class IoErrors {
  private IoErrors() {}

  /** Returns what went wrong, with no full stop. */
  public static String reason(Throwable failure) {
    String message = failure.getMessage();
    if (message == null) {
      return failure.getClass().getSimpleName();
    }
    // A remote Hadoop error carries the server's stack trace in its message.
    message = message.split("\\R\\tat ", 2)[0].strip().replaceFirst("\\.$", "");
    if (failure instanceof NoSuchFileException missing && missing.getReason() == null) {
      return message + " does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "Permission denied: " + message.replaceFirst(": Permission denied$", "");
    }
    if (failure instanceof FileAlreadyExistsException existing && existing.getReason() == null) {
      return message + " already exists";
    }
    if (failure instanceof NotDirectoryException) {
      return message + " is not a folder";
    }
    return failure instanceof UnknownHostException ? "Unknown host: " + message : message;
  }
}
