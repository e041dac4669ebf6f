package org.pointlocation.server.text;

import static org.pointlocation.server.http.RequestException.quote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.pointlocation.server.http.Limits;
import org.pointlocation.server.http.RequestException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Parses a client's XML. A document type declaration is refused, so there are no entities, and
 * neither schema locations nor XInclude are followed. Nothing but the given text is ever read.
 */
public final class XmlInput {
  private XmlInput() {}

  /** The root element of a request body. */
  public static Element parse(byte[] body) {
    return parse(new InputSource(new ByteArrayInputStream(body)), "request");
  }

  /** The root element of a parameter's value. */
  public static Element parse(String text, String parameter) {
    return parse(new InputSource(new StringReader(text)), parameter);
  }

  private static Element parse(InputSource source, String parameter) {
    try {
      // The JDK's own parser, whatever else is on the class path, since the settings are its own.
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", String.valueOf(Limits.XML_DEPTH));
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // The default one also prints each error.
      return builder.parse(source).getDocumentElement();
    } catch (SAXException | IOException e) {
      throw RequestException.withCode(
          "OperationParsingFailed", parameter, "The XML cannot be read: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a safety setting", e);
    }
  }

  /** The child elements, in order. */
  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** The child elements that have one of these local names, in order. */
  public static List<Element> children(Element parent, String... localNames) {
    List<String> wanted = List.of(localNames);
    return children(parent).stream().filter(e -> wanted.contains(e.getLocalName())).toList();
  }

  /** The child elements of a part of a filter, of which there must be this many. */
  public static List<Element> exactly(int count, Element parent) {
    List<Element> children = children(parent);
    if (children.size() != count) {
      throw RequestException.invalid(
          "filter",
          "%s needs %d child elements and has %d."
              .formatted(quote(parent.getLocalName()), count, children.size()));
    }
    return children;
  }

  /** An element's text without surrounding space. */
  public static String text(Element element) {
    return element.getTextContent().strip();
  }
}
