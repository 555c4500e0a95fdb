package io.shardwright.internal.util.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes small JSON documents. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // The whole input is in memory already, and a stored field of any length may be in it.
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  /** Parses one value from UTF-8, UTF-16 or UTF-32. Messages call it {@code source}. */
  public static JsonValue parse(String source, byte[] bytes) throws JsonException {
    try (JsonParser parser = FACTORY.createParser(bytes)) {
      if (parser.nextToken() == null) {
        throw new JsonException(source, 1, "it is empty.");
      }
      JsonValue value = read(source, parser);
      if (parser.nextToken() != null) {
        throw new JsonException(
            source,
            parser.currentTokenLocation().getLineNr(),
            "there is more after the end of the JSON value.");
      }
      return value;
    } catch (JsonException e) {
      throw e;
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      String problem =
          e.getOriginalMessage().replaceFirst(" \\((start marker at|for \\w+ starting at) .*", "");
      throw new JsonException(
          source, location == null ? 1 : location.getLineNr(), "not valid JSON: " + problem + ".");
    } catch (IOException e) {
      throw new JsonException(source, 1, "not valid JSON: " + e.getMessage() + ".");
    }
  }

  /** Writes maps, collections, Strings, numbers and Booleans on one line. */
  public static String compact(Object plain) {
    return new String(write(plain, null), UTF_8);
  }

  /** Writes maps, collections, Strings, numbers and Booleans, indented, with no final newline. */
  public static String pretty(Object plain) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new String(
        write(
            plain,
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter)),
        UTF_8);
  }

  /** Returns a checksum as files hold it: eight lower-case hexadecimal digits. */
  public static String hex(int checksum) {
    return HexFormat.of().toHexDigits(checksum);
  }

  private static JsonValue read(String source, JsonParser parser) throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonValue> members = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        members.put(name, read(source, parser));
      }
      return new JsonValue(source, line, null, null, Collections.unmodifiableMap(members));
    }
    if (token == JsonToken.START_ARRAY) {
      List<JsonValue> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(read(source, parser));
      }
      return new JsonValue(source, line, null, List.copyOf(elements), null);
    }
    Object scalar =
        switch (token) {
          case VALUE_STRING -> parser.getText();
          case VALUE_NUMBER_INT -> Long.valueOf(parser.getLongValue());
          case VALUE_NUMBER_FLOAT -> Double.valueOf(parser.getDoubleValue());
          case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(parser.getBooleanValue());
          default -> null;
        };
    return new JsonValue(source, line, scalar, null, null);
  }

  private static byte[] write(Object plain, @Nullable DefaultPrettyPrinter printer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator generator = FACTORY.createGenerator(bytes)) {
      generator.setPrettyPrinter(printer);
      write(generator, plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator generator, @Nullable Object plain) throws IOException {
    if (plain instanceof Map<?, ?> members) {
      generator.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        generator.writeFieldName(String.valueOf(member.getKey()));
        write(generator, member.getValue());
      }
      generator.writeEndObject();
    } else if (plain instanceof Collection<?> elements) {
      generator.writeStartArray();
      for (Object element : elements) {
        write(generator, element);
      }
      generator.writeEndArray();
    } else {
      generator.writeObject(plain);
    }
  }
}
