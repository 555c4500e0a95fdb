package io.shardwright.mapreduce.internal.input.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.shardwright.internal.document.DocumentBuffer.Value;
import io.shardwright.mapreduce.internal.input.io.ByteSearch;
import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import io.shardwright.mapreduce.internal.input.record.InputOptions;
import io.shardwright.mapreduce.internal.input.record.InputRecord;
import io.shardwright.mapreduce.internal.input.record.TypedValues;
import java.io.IOException;
import java.math.BigDecimal;

/**
 * Parses any JSON object with Jackson. Nested objects become dotted names; arrays, and keys that
 * are repeated, several values; null and empty arrays no value.
 */
public final class JsonObjectParser {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // As Python writes them.
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final InputOptions options;

  public JsonObjectParser(InputOptions options) {
    this.options = options;
  }

  /** Adds the values of the one object that valid UTF-8 holds, or rejects the record. */
  public void parse(byte[] bytes, int from, int to, InputRecord record) {
    try (JsonParser parser = JSON.createParser(bytes, from, to - from)) {
      if (!ByteSearch.startsWith(bytes, skipWhitespace(bytes, from, to), to, "{")
          || parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadRecordException("the record is not a JSON object");
      }
      readValue(parser, "", false, 0, record);
      if (parser.nextToken() != null) {
        throw new BadRecordException("malformed JSON: more follows the object's closing brace");
      }
    } catch (JsonEOFException e) {
      throw new BadRecordException("malformed JSON: the object is cut off before its end");
    } catch (JsonProcessingException e) {
      throw new BadRecordException("malformed JSON: " + explain(e));
    } catch (IOException | NumberFormatException e) {
      throw new BadRecordException("malformed JSON: " + BadRecordException.describe(e));
    }
  }

  /** Returns whether text opens a brace and then a name, as an object does and prose does not. */
  public static boolean startsAsObject(byte[] bytes, int from, int to) {
    int brace = skipWhitespace(bytes, from, to);
    int name = skipWhitespace(bytes, brace + 1, to);
    return name < to && bytes[brace] == '{' && bytes[name] == '"';
  }

  private static int skipWhitespace(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && ByteSearch.isWhitespace(bytes[at])) {
      at++;
    }
    return at;
  }

  private void readValue(
      JsonParser parser, String name, boolean inList, int depth, InputRecord record)
      throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth >= options.maxDepth()) {
      throw options.tooDeep();
    }
    switch (token) {
      case START_OBJECT -> {
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String member = TypedValues.child(name, checked(parser.currentName()));
          parser.nextToken();
          readValue(parser, member, inList, depth + 1, record);
        }
      }
      case START_ARRAY -> {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          readValue(parser, name, true, depth + 1, record);
        }
      }
      case VALUE_STRING -> {
        String text = checked(parser.getText());
        record.add(name).setInList(inList).setString(text);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          readNumber(parser, record.add(name).setInList(inList));
      case VALUE_TRUE, VALUE_FALSE ->
          record.add(name).setInList(inList).setBoolean(parser.getBooleanValue());
      default -> {}
    }
  }

  private static void readNumber(JsonParser parser, Value value) throws IOException {
    String text = parser.getText();
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
      if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
        value.setDecimal(new BigDecimal(text));
      } else {
        value.setLong(parser.getLongValue());
      }
    } else if (!Character.isDigit(text.charAt(text.length() - 1))) {
      value.setDouble(parser.getDoubleValue());
    } else {
      BigDecimal exact = new BigDecimal(text);
      if (exact.signum() == 0) {
        value.setDouble(text.startsWith("-") ? -0.0 : 0.0);
      } else {
        TypedValues.setReal(value, exact);
      }
    }
  }

  /** UTF-8 has no form for half a surrogate pair, and Java would write a question mark. */
  private static String checked(String text) {
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        throw new BadRecordException(
            "the escape \\u"
                + Integer.toHexString(codePoint)
                + " is half of a surrogate pair, and so no character");
      }
      i += Character.charCount(codePoint);
    }
    return text;
  }

  /** Returns Jackson's message without its advice to programmers. */
  private static String explain(JsonProcessingException failure) {
    String message =
        String.valueOf(failure.getOriginalMessage())
            .replaceAll(
                "(?s) \\((start marker|for \\w+ starting) at .*|: enable `.*| \\(not recognized as .*|, from `[^)]*",
                "")
            .replaceAll("\\p{Cntrl}", "?");
    return failure.getLocation() == null
        ? message
        : message + ", near byte " + failure.getLocation().getByteOffset() + " of the record";
  }
}
