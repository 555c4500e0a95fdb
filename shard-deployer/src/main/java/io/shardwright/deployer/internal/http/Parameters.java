package io.shardwright.deployer.internal.http;

import io.shardwright.internal.util.json.Json;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.internal.util.json.JsonValue;
import io.shardwright.internal.util.text.Suggestions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The named values of a request. Each accessor refuses a bad value with a 400 that names it. */
public record Parameters(Map<String, List<String>> values) {
  /** Reads a query string or a form. */
  public static Parameters parse(String encoded) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String pair : encoded.replace('+', ' ').split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        values
            .computeIfAbsent(PercentDecoder.decode(parts[0]), name -> new ArrayList<>())
            .add(parts.length == 2 ? PercentDecoder.decode(parts[1]) : "");
      }
    }
    return new Parameters(values);
  }

  /** Reads a JSON object of scalars and lists of scalars. A null counts as absent. */
  static Parameters parseJson(byte[] body) throws JsonException {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonValue> member : Json.parse("The body", body).asObject().entrySet()) {
      Object plain = member.getValue().toPlain();
      if (plain == null) {
        continue;
      }
      List<String> texts = new ArrayList<>();
      for (Object value : plain instanceof List<?> list ? list : List.of(plain)) {
        if (value == null || value instanceof List<?> || value instanceof Map<?, ?>) {
          throw HttpError.badRequest(
              "'" + member.getKey() + "' takes text, a number, true, false or a list of them.");
        }
        texts.add(value instanceof Double real ? plainDigits(real) : value.toString());
      }
      values.put(member.getKey(), texts);
    }
    return new Parameters(values);
  }

  /** Refuses any other name, as a misspelt option would otherwise be ignored in silence. */
  public void allowOnly(List<String> known) {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw HttpError.badRequest(
            "There is no parameter '" + name + "'. " + Suggestions.sentence(name, known));
      }
    }
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** Returns the values of a parameter that may be repeated, or separated by commas. */
  public List<String> list(String name) {
    return all(name).stream()
        .flatMap(value -> Arrays.stream(value.split(",", -1)))
        .filter(value -> !value.isEmpty())
        .toList();
  }

  public Optional<String> find(String name) {
    if (all(name).size() > 1) {
      throw HttpError.badRequest("Give '" + name + "' only once.");
    }
    return all(name).stream().findFirst();
  }

  public String required(String name) {
    return find(name)
        .orElseThrow(() -> HttpError.badRequest("The parameter '" + name + "' is missing."));
  }

  /** Returns a switch. Its name alone turns it on. */
  public boolean flag(String name) {
    String value = find(name).orElse("false");
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "", "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw invalid(name, "true or false", value);
    };
  }

  /** Returns a whole number from 0 to a limit. */
  public long number(String name, long fallback, long limit) {
    String value = find(name).orElse(null);
    if (value == null) {
      return Math.min(fallback, limit);
    }
    if (!value.matches("\\d{1,18}") || Long.parseLong(value) > limit) {
      throw invalid(name, "a whole number from 0 to " + limit, value);
    }
    return Long.parseLong(value);
  }

  /** Returns the constant that a parameter names, in any case. */
  public Enum<?> choice(String name, Enum<?> fallback) {
    String value = find(name).orElse(fallback.name());
    List<String> words = new ArrayList<>();
    for (Enum<?> constant : fallback.getDeclaringClass().getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(value)) {
        return constant;
      }
      words.add(constant.name().toLowerCase(Locale.ROOT));
    }
    throw invalid(name, "one of " + String.join(", ", words), value);
  }

  Parameters plus(Parameters more) {
    Map<String, List<String>> both = new LinkedHashMap<>(values);
    more.values.forEach(
        (name, all) -> both.put(name, Stream.concat(all(name).stream(), all.stream()).toList()));
    return new Parameters(both);
  }

  private static String plainDigits(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  private static HttpError invalid(String name, String expected, String value) {
    return HttpError.badRequest("'" + name + "' takes " + expected + ", not '" + value + "'.");
  }
}
