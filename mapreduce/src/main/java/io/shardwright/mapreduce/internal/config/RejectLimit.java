package io.shardwright.mapreduce.internal.config;

import java.math.BigDecimal;

/** How many records a build may reject: a number, or a percentage of those read. */
public record RejectLimit(BigDecimal amount, boolean percent) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  /**
   * Reads {@code 20} or {@code 0.5%}.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static RejectLimit parse(String text) {
    if (!text.matches("\\d{1,18}|(100(\\.0+)?|\\d{1,2}(\\.\\d+)?|\\.\\d+)%")) {
      throw new IllegalArgumentException(
          "--max-rejects takes a number such as 20, or a share from 0% to 100%, not '"
              + text
              + "'.");
    }
    return new RejectLimit(new BigDecimal(text.replace("%", "")), text.endsWith("%"));
  }

  public boolean allowsNone() {
    return amount.signum() == 0;
  }

  /** Returns whether this many are too many, whatever the rest of the input holds. */
  public boolean isSurelyExceeded(long rejected) {
    return rejected > amount.longValue() && (!percent || allowsNone());
  }

  public boolean isExceeded(long rejected, long read) {
    BigDecimal allowed =
        percent ? amount.multiply(BigDecimal.valueOf(read)).divide(HUNDRED) : amount;
    return BigDecimal.valueOf(rejected).compareTo(allowed) > 0;
  }

  @Override
  public String toString() {
    return amount.toPlainString() + (percent ? "%" : "");
  }
}
