package io.shardwright.deployer.internal.util;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Shows how far a long task is: a bar on a terminal, a few plain lines in a log. Thread-safe. */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 20;
  private static final int LINE_WIDTH = 79;
  private static final String ERASE_LINE = "\r\033[K";
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long STEP_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(60);

  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier clock;
  private String shownStage = "";
  private int shownPercent;
  private long shownAt;
  private boolean barVisible;

  /** Creates a display on a stream, with a clock in nanoseconds. */
  public Progress(PrintStream err, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
  }

  /**
   * Reports the present state. Call it as often as you like: most calls show nothing.
   *
   * @param stage a word such as "Uploading"; a new one always shows
   * @param fraction how much of the stage is done, from 0 to 1
   * @param detail counts to show beside it, or nothing
   */
  public synchronized void update(String stage, double fraction, String detail) {
    int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
    long now = clock.getAsLong();
    if (stage.equals(shownStage) && !isDue(percent, now - shownAt)) {
      return;
    }
    shownStage = stage;
    shownPercent = percent;
    shownAt = now;
    if (!terminal) {
      err.println(stage + " " + percent + "%" + (detail.isEmpty() ? "" : ": " + detail));
      return;
    }
    int filled = percent * BAR_WIDTH / 100;
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    String line = String.format(Locale.ROOT, "%s [%s] %3d%% %s", stage, bar, percent, detail);
    err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), LINE_WIDTH)));
    err.flush();
    barVisible = true;
  }

  /** Prints a line that stays. */
  public synchronized void message(String line) {
    eraseBar();
    err.println(line);
  }

  /** Removes the bar. */
  @Override
  public synchronized void close() {
    eraseBar();
  }

  private boolean isDue(int percent, long waited) {
    if (percent == 100 && shownPercent < 100) {
      return true;
    }
    if (terminal) {
      return waited >= REDRAW_NANOS;
    }
    return waited >= (percent / 10 == shownPercent / 10 ? HEARTBEAT_NANOS : STEP_NANOS);
  }

  private void eraseBar() {
    if (barVisible) {
      err.print(ERASE_LINE);
      err.flush();
      barVisible = false;
    }
  }
}
