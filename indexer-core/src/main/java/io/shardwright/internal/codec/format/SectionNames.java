package io.shardwright.internal.codec.format;

/** The names of a segment's sections. Those of a field end in a dot and the field's number. */
final class SectionNames {
  static final String FIELDS = "fields";
  static final String STORED = "stored";
  static final String STORED_INDEX = "stored-index";
  static final String VERSIONS = "versions";
  static final String NORMS = "norms";
  static final String POSITIONS = "positions";
  static final String POSTINGS = "postings";
  static final String TERMS = "terms";
  static final String TERMS_INDEX = "terms-index";
  static final String COLUMN = "column";
  static final String COLUMN_INDEX = "column-index";
  static final String TERM_VECTORS = "vectors";
  static final String TERM_VECTORS_INDEX = "vectors-index";

  private SectionNames() {}

  static String ofField(String kind, int field) {
    return kind + "." + field;
  }

  static String kind(String section) {
    int dot = section.indexOf('.');
    return dot < 0 ? section : section.substring(0, dot);
  }
}
