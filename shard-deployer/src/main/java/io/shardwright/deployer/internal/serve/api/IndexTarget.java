package io.shardwright.deployer.internal.serve.api;

import io.shardwright.deployer.internal.http.HttpError;
import io.shardwright.deployer.internal.http.Parameters;
import java.util.OptionalLong;

/**
 * The index that a request is for.
 *
 * @param index as the client wrote it, so not necessarily a valid name
 * @param version the version that must answer; none for the one that is being served
 */
public record IndexTarget(String index, OptionalLong version) {
  static IndexTarget of(String index, Parameters parameters) {
    return new IndexTarget(
        index,
        parameters.find("version").isEmpty()
            ? OptionalLong.empty()
            : OptionalLong.of(parameters.number("version", 0, Long.MAX_VALUE)));
  }

  /** Refuses with 409 if the caller insists on another version. */
  public void requireVersion(long served) {
    if (version.orElse(served) != served) {
      throw new HttpError(
          409,
          "version_changed",
          "The index '%s' is at version %s, not %s. Start again from the first page."
              .formatted(index, served, version.getAsLong()));
    }
  }
}
