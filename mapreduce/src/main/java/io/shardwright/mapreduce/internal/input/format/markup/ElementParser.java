package io.shardwright.mapreduce.internal.input.format.markup;

import io.shardwright.mapreduce.internal.input.record.BadRecordException;
import java.io.StringReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;

/** Parses one element at a time with the JDK's parser, which is kept from reading anything else. */
public final class ElementParser {
  /** Reads from just inside a record's start tag to its end tag. */
  public interface Handler {
    void read(XMLStreamReader xml) throws XMLStreamException;
  }

  private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();

  public ElementParser() {
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // These count each &amp; too. The limit on a record's size does their work.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", 0);
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", 0);
  }

  public void parse(String element, Handler handler) {
    try {
      XMLStreamReader xml = new Parser(factory.createXMLStreamReader(new StringReader(element)));
      xml.nextTag();
      handler.read(xml);
      xml.close();
    } catch (XMLStreamException e) {
      throw new BadRecordException(
          "malformed XML: "
              + BadRecordException.describe(e)
                  .replaceFirst(".*Message: ", "")
                  .replaceFirst("\\.$", ""));
    }
  }

  /** The JDK's throws unchecked exceptions at a few errors, such as a DOCTYPE inside an element. */
  private static final class Parser extends StreamReaderDelegate {
    private interface Step<T> {
      T run() throws XMLStreamException;
    }

    Parser(XMLStreamReader xml) {
      super(xml);
    }

    @Override
    public int next() throws XMLStreamException {
      return checked(super::next);
    }

    @Override
    public int nextTag() throws XMLStreamException {
      return checked(super::nextTag);
    }

    @Override
    public String getElementText() throws XMLStreamException {
      return checked(super::getElementText);
    }

    private static <T> T checked(Step<T> step) throws XMLStreamException {
      try {
        return step.run();
      } catch (RuntimeException e) {
        throw new XMLStreamException(e);
      }
    }
  }
}
