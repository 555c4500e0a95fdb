package io.shardwright.deployer.internal.http;

import io.shardwright.deployer.internal.util.Errors;
import io.shardwright.internal.util.json.JsonException;
import io.shardwright.queryparser.QueryParseException;
import io.shardwright.search.SearchLimitException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** A rejected or failed request, as a client gets it: {@code {"error": SENTENCE, "code": WORD}}. */
public final class HttpError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String code;

  /** Creates an error. Programs tell errors apart by the code, such as {@code no_such_index}. */
  public HttpError(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  public static HttpError badRequest(String message) {
    return new HttpError(400, "bad_request", message);
  }

  /** Returns the error for something that a handler threw. */
  public static HttpError of(Throwable failure) {
    if (failure instanceof HttpError error) {
      return error;
    }
    if (failure instanceof QueryParseException) {
      return new HttpError(400, "bad_query", Errors.describe(failure));
    }
    if (failure instanceof SearchLimitException stopped) {
      return stopped.limit() == SearchLimitException.Limit.TIME
          ? new HttpError(503, "time_limit", Errors.describe(failure))
          : new HttpError(400, "query_too_large", Errors.describe(failure));
    }
    if (failure instanceof IllegalArgumentException || failure instanceof JsonException) {
      return badRequest(Errors.describe(failure));
    }
    if (failure instanceof OutOfMemoryError) {
      return new HttpError(
          503, "out_of_memory", "The node ran out of memory. Ask for fewer hits or fields.");
    }
    return new HttpError(
        500,
        "internal",
        failure instanceof IOException
            ? Errors.describe(failure)
            : "The node failed unexpectedly. Its log says where.");
  }

  public int status() {
    return status;
  }

  public String code() {
    return code;
  }

  ServerResponse response() {
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("error", getMessage());
    body.put("code", code);
    ServerResponse response = ServerResponse.json(status, body);
    return switch (status) {
      case 401 -> response.withHeader("WWW-Authenticate", "Bearer");
      case 503 -> response.withHeader("Retry-After", "1");
      default -> response;
    };
  }
}
