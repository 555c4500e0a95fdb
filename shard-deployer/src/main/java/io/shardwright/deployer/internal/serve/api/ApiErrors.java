package io.shardwright.deployer.internal.serve.api;

import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.internal.build.output.Manifest;
import io.shardwright.internal.util.text.Suggestions;
import java.util.Collection;
import java.util.List;

/** The errors that all backends share. */
public final class ApiErrors {
  private ApiErrors() {}

  public static HttpError noSuchIndex(String index, Collection<String> known) {
    return new HttpError(
        404,
        "no_such_index",
        "There is no index '"
            + index
            + "'. "
            + (known.isEmpty()
                ? "Deploy one to the store."
                : Suggestions.sentence(index, List.copyOf(known))));
  }

  /** Refuses a search of content, and a broadcast to an index that is searched. */
  public static void requireFormat(String index, String format, boolean searched) {
    if (format.equals(Manifest.NATIVE) != searched) {
      throw HttpError.badRequest(
          searched
              ? "'%s' holds content of the kind '%s', which has no documents. Use /call."
                  .formatted(index, format)
              : "'" + index + "' is a search index, which takes no calls. Use /search.");
    }
  }

  /** Returns the error for an index that exists, or may exist, but cannot answer now. */
  public static HttpError notServed(String index, String reason) {
    return new HttpError(503, "not_served", "The index '" + index + "' is not served. " + reason);
  }
}
