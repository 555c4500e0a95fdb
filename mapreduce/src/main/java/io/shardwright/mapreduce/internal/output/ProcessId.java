package io.shardwright.mapreduce.internal.output;

import io.shardwright.internal.util.bytes.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.hadoop.net.NetUtils;

/** Names a process in a way that lets another one on the same machine see that it has ended. */
public final class ProcessId {
  private static final String MACHINE = machine() + "-";

  private ProcessId() {}

  /** Returns the id of this process, which may be part of a file's name. */
  public static String current() {
    return MACHINE + ProcessHandle.current().pid();
  }

  /** Returns whether a process is certainly gone. That is never known of another machine's. */
  public static boolean hasEnded(String id) {
    return id.matches(MACHINE + "\\d{1,18}")
        && ProcessHandle.of(Long.parseLong(id.substring(MACHINE.length()))).isEmpty();
  }

  /** Containers share a kernel but not their processes, and users may not see each other's. */
  private static String machine() {
    String place;
    try {
      place =
          Files.readString(java.nio.file.Path.of("/proc/sys/kernel/random/boot_id"))
              + Files.readSymbolicLink(java.nio.file.Path.of("/proc/self/ns/pid"));
    } catch (IOException notLinux) {
      place = NetUtils.getLocalHostname();
    }
    return Sha256.hex(place + System.getProperty("user.name")).substring(0, 16);
  }
}
