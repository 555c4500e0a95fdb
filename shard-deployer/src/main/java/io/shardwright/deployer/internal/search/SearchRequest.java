package io.shardwright.deployer.internal.search;

import io.shardwright.search.Sort;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of the {@link SearchOption}s: all that a user asks for besides the query. */
public final class SearchRequest {
  private final Map<SearchOption<?>, Object> values = new HashMap<>();

  /** Reads the value of each option, as the type that it declares. Null stands for its default. */
  public SearchRequest(Function<SearchOption<?>, @Nullable Object> reader) {
    for (SearchOption<?> option : SearchOption.all()) {
      Object value = reader.apply(option);
      if (value != null) {
        values.put(option, value);
      }
    }
  }

  /** Returns the value of an option that has a default. */
  public <T> T get(SearchOption<T> option) {
    return find(option).orElseThrow();
  }

  /** Returns the value of any option. */
  @SuppressWarnings("unchecked") // An option's format fixes the type that a reader returns.
  public <T> Optional<T> find(SearchOption<T> option) {
    return Optional.ofNullable((T) values.getOrDefault(option, option.defaultValue));
  }

  /** Returns the order of the hits, unless it is simply the best first. */
  Optional<Sort> sort() {
    return find(SearchOption.SORT).map(Sort::parse);
  }
}
