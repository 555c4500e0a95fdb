package io.shardwright.deployer.internal.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's SIZE: bytes, or with k, m or g for powers of 1,024. */
public final class ByteSize implements ITypeConverter<Long> {
  private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,11}) ?(?:([kmg])i?)?b?");

  @Override
  public Long convert(String value) {
    Matcher size = SIZE.matcher(value.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new TypeConversionException(
          "'" + value + "' is no size; examples are 4096, 500k and 64m");
    }
    int shift = size.group(2) == null ? 0 : 10 * ("kmg".indexOf(size.group(2)) + 1);
    return Math.min(Long.parseLong(size.group(1)), Long.MAX_VALUE >> (shift + 2)) << shift;
  }
}
