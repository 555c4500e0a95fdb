package io.shardwright.deployer.internal.search;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;

/** JSON Lines, for standard output and for HTTP. */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .rootValueSeparator((String) null)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(
              StreamWriteFeature.AUTO_CLOSE_CONTENT) // A failure must not look like a whole line.
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  private JsonOutput() {}

  /** Returns a generator that puts nothing between values. Closing it leaves the stream open. */
  public static JsonGenerator open(OutputStream out) throws IOException {
    return FACTORY.createGenerator(out);
  }

  /** Ends the line of a top-level value. */
  public static void endLine(JsonGenerator json) throws IOException {
    json.writeRaw('\n');
  }
}
