package org.pointlocation.server.wfs;

import static org.pointlocation.server.text.XmlInput.children;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.http.Exchange;
import org.pointlocation.server.http.Parameters;
import org.pointlocation.server.http.RequestException;
import org.pointlocation.server.text.XmlInput;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;

/**
 * A request, whether it came in a URL, as a form or as XML. XML is restated as the parameters of
 * the same request in a URL, so that one piece of code answers all three.
 *
 * @param postedFilter the Filter element of an XML request
 */
record WfsRequest(Parameters parameters, @Nullable Element postedFilter) {
  static WfsRequest read(Exchange exchange) {
    if (!exchange.isPost()) {
      return new WfsRequest(exchange.parameters(), null);
    }
    byte[] body = exchange.body();
    if (!exchange.isForm(body)) {
      return fromXml(XmlInput.parse(body));
    }
    Parameters parameters = exchange.parameters();
    parameters.addEncoded(new String(body, StandardCharsets.UTF_8));
    return new WfsRequest(parameters, null);
  }

  private static WfsRequest fromXml(Element root) {
    Parameters parameters = new Parameters();
    parameters.add("request", root.getLocalName());
    addAttributes(root, parameters);
    if (!root.hasAttribute("version") && Namespace.WFS_1_1.uri().equals(root.getNamespaceURI())) {
      parameters.add("version", Version.V1_1.number());
    }
    parameters.add("typeNames", join(children(root, "TypeName"), XmlInput::text));
    for (Element versions : children(root, "AcceptVersions")) {
      parameters.add("acceptVersions", join(children(versions), XmlInput::text));
    }
    for (Element stored : children(root, "StoredQuery")) {
      parameters.add("storedQuery_id", stored.getAttribute("id"));
    }
    List<Element> queries = children(root, "Query");
    if (queries.isEmpty()) {
      return new WfsRequest(parameters, null);
    }
    if (queries.size() > 1) {
      throw RequestException.unsupported("Query", "A request may hold only one query.");
    }
    Element query = queries.get(0);
    addAttributes(query, parameters);
    parameters.add("propertyName", join(children(query, "PropertyName"), XmlInput::text));
    for (Element sortBy : children(query, "SortBy")) {
      parameters.add("sortBy", join(children(sortBy), WfsRequest::sortKey));
    }
    // Passing over a misplaced operator or a second filter would answer with too many features.
    List<Element> filters = children(query);
    filters.removeAll(children(query, "PropertyName", "SortBy"));
    if (filters.size() > 1) {
      throw RequestException.invalid("filter", "A query may hold only one filter.");
    }
    return new WfsRequest(parameters, filters.isEmpty() ? null : filters.get(0));
  }

  private static void addAttributes(Element element, Parameters parameters) {
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.item(i).getNamespaceURI() == null) {
        parameters.add(attributes.item(i).getNodeName(), attributes.item(i).getNodeValue());
      }
    }
  }

  private static String sortKey(Element sortProperty) {
    return children(sortProperty).stream().map(XmlInput::text).collect(Collectors.joining(" "));
  }

  private static String join(List<Element> elements, Function<Element, String> text) {
    return elements.stream().map(text).collect(Collectors.joining(","));
  }
}
