package org.pointlocation.server.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Streams an XML document through StAX. Names are written as given, with their prefixes. Any text
 * is safe: what XML 1.0 cannot hold becomes U+FFFD, and a carriage return survives parsing.
 */
public final class XmlWriter {
  private static final char REPLACEMENT = 0xFFFD;

  private final XMLStreamWriter xml;

  private interface Step {
    void run() throws XMLStreamException;
  }

  /** Starts a document in UTF-8. */
  public XmlWriter(OutputStream out) throws IOException {
    try {
      xml =
          XMLOutputFactory.newDefaultFactory()
              .createXMLStreamWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
      xml.writeStartDocument("UTF-8", "1.0");
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** Opens an element. */
  public XmlWriter start(String name) throws IOException {
    return write(() -> xml.writeStartElement(name));
  }

  /** Adds an attribute or a namespace declaration to the element just opened. */
  public XmlWriter attribute(String name, String value) throws IOException {
    return write(() -> xml.writeAttribute(name, legal(value)));
  }

  /** Adds text to the open element. */
  public XmlWriter text(String text) throws IOException {
    String legal = legal(text);
    return write(
        () -> {
          int from = 0;
          for (int at = legal.indexOf('\r'); at >= 0; at = legal.indexOf('\r', from)) {
            xml.writeCharacters(legal.substring(from, at));
            xml.writeEntityRef("#13");
            from = at + 1;
          }
          xml.writeCharacters(legal.substring(from));
        });
  }

  /** Closes the open element. */
  public XmlWriter end() throws IOException {
    return write(xml::writeEndElement);
  }

  /** Writes an element that holds only text. */
  public XmlWriter element(String name, String text) throws IOException {
    return start(name).text(text).end();
  }

  /** Closes all open elements and flushes. */
  public void finish() throws IOException {
    write(xml::writeEndDocument).write(xml::flush);
  }

  private XmlWriter write(Step step) throws IOException {
    try {
      step.run();
      return this;
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private static String legal(String text) {
    if (text.chars().allMatch(XmlWriter::isLegal)) {
      return text;
    }
    StringBuilder legal = new StringBuilder();
    text.codePoints().forEach(c -> legal.appendCodePoint(isLegal(c) ? c : REPLACEMENT));
    return legal.toString();
  }

  /** The production Char of XML 1.0. */
  private static boolean isLegal(int c) {
    return (c >= ' ' && c < Character.MIN_SURROGATE)
        || c == '\t'
        || c == '\n'
        || c == '\r'
        || (c > Character.MAX_SURROGATE && c <= REPLACEMENT)
        || c >= Character.MIN_SUPPLEMENTARY_CODE_POINT;
  }
}
