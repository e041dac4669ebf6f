package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import javax.xml.validation.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.server.support.Layers;
import org.pointlocation.server.support.OgcSchemas;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.ServedGrids;
import org.xml.sax.SAXException;

class WfsTest extends ServedGrids {
  @Test
  void capabilitiesAreValidAndDescribeEachLayer() throws Exception {
    Reply reply = server.get("wfs?SERVICE=WFS&REQUEST=GetCapabilities");
    OgcSchemas.validate(reply.text());
    assertThat(reply.texts("Name"))
        .containsExactlyInAnyOrder("pl:grid", "pl:latfirst", "pl:swiss", "pl:plain");
    assertThat(reply.texts("DefaultCRS")).contains("urn:ogc:def:crs:EPSG::2056").hasSize(3);
    assertThat(reply.texts("LowerCorner")).filteredOn("10.0 50.0"::equals).hasSize(2);
    assertThat(reply.elements("Get").get(0).getAttribute("xlink:href"))
        .isEqualTo(server.url() + "wfs?");
    assertThat(server.post("wfs", "<GetCapabilities service='WFS'/>").text())
        .isEqualTo(reply.text());
    assertThatThrownBy(() -> OgcSchemas.validate(reply.text().replace("wfs:NoCRS", "wfs:Crs")))
        .isInstanceOf(SAXException.class);
  }

  @Test
  void gmlIsValidAgainstTheDescribedSchema() throws Exception {
    Schema schema = OgcSchemas.compile(server.get("wfs?request=DescribeFeatureType").text());
    for (String request :
        List.of(
            "grid",
            "plain",
            "swiss&srsName=EPSG:4326",
            "grid&propertyName=number,name",
            "grid&resultType=hits",
            "grid&startIndex=3&count=2",
            "grid&startIndex=99")) {
      Reply reply = server.get("wfs?request=GetFeature&typeNames=" + request);
      assertThat(reply.status()).isEqualTo(200);
      OgcSchemas.validate(reply.text(), schema);
    }
    String broken =
        server.getFeature("typeNames=grid").text().replace("<pl:number>", "<pl:number>x");
    assertThatThrownBy(() -> OgcSchemas.validate(broken, schema)).isInstanceOf(SAXException.class);
  }

  @Test
  void describesOnlyTheNamedType() throws Exception {
    Reply reply =
        server.post(
            "wfs", "<DescribeFeatureType><TypeName>pl:swiss</TypeName></DescribeFeatureType>");
    assertThat(reply.elements("complexType"))
        .extracting(e -> e.getAttribute("name"))
        .containsExactly("swissType");
  }

  @Test
  void nextLinksLeadThroughEveryFeatureOnce() throws Exception {
    List<String> ids = new ArrayList<>();
    String next = "wfs?request=GetFeature&typeNames=grid&count=5&cql_filter=number%3E1";
    while (!next.isEmpty()) {
      Reply page = server.get(next);
      assertThat(page.xml().getAttribute("numberMatched")).isEqualTo("14");
      assertThat(page.xml().getAttribute("numberReturned")).isEqualTo("" + page.ids().size());
      assertThat(page.xml().hasAttribute("previous")).isEqualTo(!ids.isEmpty());
      ids.addAll(page.ids());
      next = page.xml().getAttribute("next");
    }
    assertThat(ids).hasSize(14).doesNotHaveDuplicates().isSorted();
  }

  @ParameterizedTest
  @CsvSource({
    "count=3, 3",
    "maxFeatures=3, 3",
    "count=99999999999, 12",
    "startIndex=0, 12",
    "startIndex=14, 2",
    "startIndex=16, 0",
    "startIndex=99999999999, 0",
    "count=0, 0",
    "resultType=hits, 0"
  })
  void everyPageKnowsTheTotal(String paging, int returned) throws Exception {
    JsonNode json = server.getFeature("typeNames=grid", "outputFormat=json", paging).json();
    assertThat(json.get("features")).hasSize(returned);
    assertThat(json.get("numberReturned").asInt()).isEqualTo(returned);
    assertThat(json.get("numberMatched").asInt()).isEqualTo(16);
    Reply gml = server.getFeature("typeNames=grid", paging);
    assertThat(gml.ids()).hasSize(returned);
    assertThat(gml.xml().getAttribute("numberMatched")).isEqualTo("16");
  }

  @Test
  void selectsAndSortsProperties() throws Exception {
    JsonNode first =
        server
            .getFeature(
                "typeNames=grid", "outputFormat=json", "propertyName=(name)", "sortBy=number DESC")
            .json()
            .at("/features/0");
    assertThat(first.get("geometry").isNull()).isTrue();
    assertThat(first.get("properties")).hasToString("{\"name\":\"Cell 3_3\"}");

    Reply posted =
        server.postQuery(
            "grid",
            """
            <PropertyName>number</PropertyName>
            <fes:SortBy><fes:SortProperty><fes:ValueReference>name</fes:ValueReference>
            <fes:SortOrder>DESC</fes:SortOrder></fes:SortProperty></fes:SortBy>""");
    assertThat(posted.texts("number")).startsWith("15", "14");
    assertThat(posted.elements("geom")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "grid, '', urn:ogc:def:crs:EPSG::4326, 50.0 10.0",
    "grid, EPSG:4326, http://www.opengis.net/gml/srs/epsg.xml#4326, 10.0 50.0",
    "latfirst, '', urn:ogc:def:crs:EPSG::4326, 50.0 10.0",
    "latfirst, CRS:84, http://www.opengis.net/gml/srs/epsg.xml#4326, 10.0 50.0",
    "grid, EPSG:3857, urn:ogc:def:crs:EPSG::3857, 1113194.9",
    "swiss, urn:ogc:def:crs:EPSG::4326, urn:ogc:def:crs:EPSG::4326, 46.9510",
    "plain, '', '', 0.0 0.0"
  })
  void gmlNamesTheOrderThatItUses(String layer, String asked, String named, String start)
      throws Exception {
    Reply reply = server.getFeature("typeNames=" + layer, "count=1", "srsName=" + asked);
    assertThat(reply.elements("Polygon").get(0).getAttribute("srsName")).isEqualTo(named);
    assertThat(reply.texts("posList").get(0)).startsWith(start);
  }

  @ParameterizedTest
  @CsvSource({
    "grid, '', 10, 50",
    "grid, urn:ogc:def:crs:EPSG::4326, 10, 50",
    "latfirst, '', 10, 50",
    "swiss, '', 2599999.5, 1199998.5",
    "swiss, urn:ogc:def:crs:EPSG::4326, 7.43863, 46.95107"
  })
  void geoJsonIsAlwaysEastFirst(String layer, String srs, double east, double north)
      throws Exception {
    JsonNode json =
        server.getFeature("typeNames=" + layer, "outputFormat=json", "srsName=" + srs).json();
    Envelope box = Layers.geometry(json.at("/features/0/geometry")).getEnvelopeInternal();
    assertThat(box.getMinX()).isCloseTo(east, within(2e-5));
    assertThat(box.getMinY()).isCloseTo(north, within(2e-5));
  }

  @Test
  void takesAForm() throws Exception {
    assertThat(server.post("wfs", "request=GetFeature&typeNames=grid&cql_filter=number%3D5").ids())
        .containsExactly("1_1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          service=WFS                                   | MissingParameterValue: The parameter request
          service=WMS&request=GetMap                    | InvalidParameterValue: The only service
          request=Transaction                           | OperationNotSupported
          request=GetCapabilities&acceptVersions=1.0.0  | VersionNegotiationFailed
          request=DescribeFeatureType&version=1.0.0     | InvalidParameterValue: DescribeFeatureType needs
          request=GetFeature                            | MissingParameterValue: The parameter typeNames
          request=GetFeature&typeNames=nope             | InvalidParameterValue: There is no layer 'nope'
          request=GetFeature&typeNames=grid,swiss       | OptionNotSupported
          request=GetFeature&typeNames=plain&srsName=EPSG:4326 | InvalidParameterValue: The layer has no CRS
          request=GetFeature&count=1&COUNT=2            | InvalidParameterValue: The parameter 'COUNT' is given twice
          request=GetFeature&typeNames=grid&bbox=1,2,3,4&resourceId=grid.1 | InvalidParameterValue: Give only one
          """)
  void reportsAWrongRequest(String query, String expected) throws Exception {
    assertThat(server.get("wfs?" + query).refusal()).startsWith(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          version=3.0.0                                       | '3.0.0'
          version=1.0.0                                       | needs outputFormat=application/json
          outputFormat=shape-zip                              | 'shape-zip'
          count=-1                                            | '-1'
          resultType=all                                      | 'all'
          propertyName=nope                                   | no property 'nope'. It has geom, name, number
          sortBy=geom                                         | no order
          srsName=EPSG:999999                                 | 'EPSG:999999'
          srsName=EPSG:4979                                   | two-dimensional
          storedQuery_id=x                                    | no stored queries
          bbox=1,2,3                                          | four numbers
          bbox=1,2,3,NaN                                      | 'NaN'
          bbox=3,2,1,4                                        | lower corner first
          cql_filter=name =                                   | CQL cannot be read
          cql_filter=name = 'open                             | CQL cannot be read
          cql_filter=number = 99999999999999999999999         | CQL cannot be read
          cql_filter=INTERSECTS(the_geom, POINT(1 2))         | no property 'the_geom'
          cql_filter=INTERSECTS(geom, SRID=999999;POINT(1 2)) | CQL cannot be read
          cql_filter=INTERSECTS(geom, POINT(1e999 2))         | no place
          cql_filter=INTERSECTS(geom, 'text')                 | geometry
          cql_filter=INTERSECTS(name, POINT(1 2))             | geometry
          cql_filter=pointInFace(geom) = true                 | takes 2 argument
          cql_filter=pointInFace(geom, LINESTRING(1 2, 3 4)) = true | point
          cql_filter=RELATE(geom, POINT(52.5 11.5), T*)       | cannot be read
          filter=<Filter>                                     | XML cannot be read
          filter=<Filter><BBOX><Literal>9</Literal><Box><coordinates>1,2 3,4</coordinates></Box></BBOX></Filter> | takes a property
          cql_filter=INTERSECTS(geom, POINT EMPTY)            | wrong kind
          filter=<Filter/>                                    | needs 1 child
          filter=<Filter><After/></Filter>                    | 'After' is not supported
          filter=<Filter><Intersects><Literal>x</Literal></Intersects></Filter> | geometry
          """)
  void namesTheWrongValue(String parameter, String expected) throws Exception {
    assertThat(server.getFeature("typeNames=grid", parameter).refusal()).contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <gml:Point><gml:pos>1</gml:pos></gml:Point>                         | not a position
          <gml:Point><gml:pos>1 x</gml:pos></gml:Point>                       | not a finite number
          <gml:Point/>                                                        | has no pos
          <gml:LineString><gml:posList>1 2</gml:posList></gml:LineString>     | not valid
          <gml:LineString><gml:posList>1 2 3</gml:posList></gml:LineString>   | not a position
          <gml:Polygon/>                                                      | one exterior
          <gml:Curve/>                                                        | not supported
          """)
  void refusesBrokenGml(String gml, String expected) throws Exception {
    assertThat(server.postFilter("grid", "<Intersects>" + gml + "</Intersects>").refusal())
        .contains(expected);
  }

  @Test
  void anOperatorOutsideAFilterIsNotPassedOver() throws Exception {
    assertThat(server.postQuery("grid", "<fes:ResourceId rid='grid.1_1'/>").refusal())
        .contains("Expected Filter");
  }
}
