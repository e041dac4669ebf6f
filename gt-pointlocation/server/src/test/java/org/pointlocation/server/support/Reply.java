package org.pointlocation.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A response, with the ways in which tests look at it. */
public record Reply(HttpResponse<byte[]> http) {
  public static final ObjectMapper JSON = new ObjectMapper();

  public int status() {
    return http.statusCode();
  }

  public String text() {
    return new String(http.body(), UTF_8);
  }

  public String header(String name) {
    return http.headers().firstValue(name).orElse("");
  }

  public JsonNode json() throws IOException {
    assertThat(header("Content-Type")).as(text()).isEqualTo("application/json");
    return JSON.readTree(http.body());
  }

  public Element xml() throws Exception {
    return DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(text())))
        .getDocumentElement();
  }

  /** The XML elements with this local name, at any depth. */
  public List<Element> elements(String localName) throws Exception {
    NodeList found = xml().getElementsByTagNameNS("*", localName);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  public List<String> texts(String localName) throws Exception {
    return elements(localName).stream().map(Element::getTextContent).toList();
  }

  /** The ids of the features in JSON or GML, without the layer's name. */
  public List<String> ids() throws Exception {
    assertThat(status()).as(text()).isEqualTo(200);
    List<String> ids =
        header("Content-Type").contains("json")
            ? json().get("features").findValuesAsText("id")
            : elements(text().contains("<gml:featureMember>") ? "featureMember" : "member").stream()
                .map(member -> ((Element) member.getFirstChild()).getAttribute("gml:id"))
                .toList();
    return ids.stream().map(id -> id.substring(id.indexOf('.') + 1)).toList();
  }

  /** Checks that this is a valid OWS report of a client's mistake, and gives its code and text. */
  public String refusal() throws Exception {
    assertThat(status()).as(text()).isBetween(400, 499);
    OgcSchemas.validate(text());
    return elements("Exception").get(0).getAttribute("exceptionCode")
        + ": "
        + texts("ExceptionText").get(0);
  }
}
