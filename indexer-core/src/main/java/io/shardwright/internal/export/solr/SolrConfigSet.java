package io.shardwright.internal.export.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardwright.internal.build.output.FormatLimitException;
import io.shardwright.internal.document.FieldLayout;
import io.shardwright.internal.export.lucene.LuceneLimits;
import io.shardwright.internal.util.bytes.FileInfo;
import io.shardwright.schema.Field;
import io.shardwright.schema.FieldType;
import io.shardwright.schema.Schema;
import io.shardwright.store.ArrayInput;
import io.shardwright.store.Directory;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The files that let Solr serve the Lucene shards of a schema. The same schema gives the same. */
public final class SolrConfigSet {
  /** The config set's folder, beside the shards. */
  public static final String FOLDER = "solr";

  private static final String XML = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>9.12</luceneMatchVersion>
        <schemaFactory class="ClassicIndexSchemaFactory"/>
        <!-- SolrCloud and /get need the update log. -->
        <updateHandler class="solr.DirectUpdateHandler2">
          <updateLog/>
          <autoCommit>
            <maxTime>15000</maxTime>
            <openSearcher>false</openSearcher>
          </autoCommit>
        </updateHandler>
        <query>
          <filterCache size="512"/>
          <queryResultCache size="512"/>
          <documentCache size="512"/>
        </query>
        <requestHandler name="/select" class="solr.SearchHandler">
          <lst name="defaults">
            <str name="df">%s</str>
          </lst>
        </requestHandler>
      </config>
      """;

  private final Map<String, SolrAnalyzer> analyzers = new LinkedHashMap<>();
  private final Map<String, String> files = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Generates the config set. */
  public SolrConfigSet(Schema schema) throws FormatLimitException {
    LuceneLimits.check(schema);
    List<ConfigElement> fields = new ArrayList<>();
    schema.fields().forEach(field -> fields.add(declare(field)));
    if (schema.field(LuceneLimits.VERSION_FIELD).isEmpty()) {
      fields.add(
          new ConfigElement("field", LuceneLimits.VERSION_FIELD)
              .with("type", FieldType.LONG.label())
              .with("indexed", false)
              .with("stored", false)
              .with("docValues", true));
    }
    StringBuilder xml =
        new StringBuilder(XML).append("<schema name=\"shardwright\" version=\"1.7\">\n");
    xml.append("  <uniqueKey>")
        .append(ConfigElement.escape(schema.idField()))
        .append("</uniqueKey>\n");
    fields.forEach(field -> field.appendTo(xml, "  "));
    Arrays.stream(FieldType.values())
        .filter(type -> !FieldLayout.of(type).isAnalyzed())
        .forEach(type -> exactType(type).appendTo(xml, "  "));
    for (SolrAnalyzer analyzer : analyzers.values()) {
      analyzer.fieldType().appendTo(xml, "  ");
      files.putAll(analyzer.files());
    }
    files.put("schema.xml", xml.append("</schema>\n").toString());
    files.put("solrconfig.xml", XML + CONFIG.formatted(ConfigElement.escape(defaultField(schema))));
  }

  /** Returns a sentence for each way in which Solr will treat a field otherwise than we do. */
  public List<String> warnings() {
    return warnings;
  }

  /** Writes the files into an empty directory, and returns them. */
  public List<FileInfo> write(Directory folder) throws IOException {
    List<FileInfo> written = new ArrayList<>();
    for (Map.Entry<String, String> file : files.entrySet()) {
      byte[] bytes = file.getValue().getBytes(UTF_8);
      try (OutputStream out = folder.create(file.getKey())) {
        out.write(bytes);
      }
      written.add(FileInfo.of(file.getKey(), new ArrayInput(file.getKey(), bytes)));
    }
    folder.sync(files.keySet());
    return written;
  }

  private ConfigElement declare(Field field) {
    FieldLayout layout = FieldLayout.of(field);
    boolean searchable = field.indexed() && field.type() != FieldType.BINARY;
    if (field.indexed() && !searchable) {
      warn(field, "Solr can return a binary field, but cannot search it or add documents with it");
    }
    ConfigElement element =
        new ConfigElement("field", field.name())
            .with("type", layout.isAnalyzed() ? textType(field) : field.type().label())
            .with("indexed", searchable)
            .with("stored", field.stored())
            .with("multiValued", field.multiValued())
            .with("docValues", searchable && layout.hasColumn());
    if (!field.stored() && !field.name().equals(LuceneLimits.VERSION_FIELD)) {
      element.with("useDocValuesAsStored", false);
    }
    return field.termVectors()
        ? element.with("termVectors", true).with("termPositions", true)
        : element;
  }

  private String textType(Field field) {
    SolrAnalyzer analyzer = analyzers.get(field.analyzer());
    if (analyzer == null) {
      String spec = field.analyzer();
      String suffix = spec.matches("[a-z]{1,20}") ? spec : Integer.toString(analyzers.size() + 1);
      analyzer = new SolrAnalyzer("text_" + suffix, spec);
      analyzers.put(spec, analyzer);
      analyzer.differences().forEach(difference -> warn(field, difference));
    }
    return analyzer.name();
  }

  private void warn(Field field, String difference) {
    warnings.add("Field '" + field.name() + "': " + difference + ".");
  }

  private static ConfigElement exactType(FieldType type) {
    String solrClass =
        switch (type) {
          case TEXT, KEYWORD -> "StrField";
          case LONG -> "LongPointField";
          case DOUBLE -> "DoublePointField";
          case DATE -> "DatePointField";
          case BOOLEAN -> "BoolField";
          case BINARY -> "BinaryField";
        };
    return new ConfigElement("fieldType", type.label())
        .with("class", "solr." + solrClass)
        .with("sortMissingLast", true);
  }

  private static String defaultField(Schema schema) {
    return FieldLayout.fullTextFields(schema).stream()
        .map(Field::name)
        .findFirst()
        .orElse(schema.idField());
  }
}
