package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import javax.xml.validation.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.server.support.OgcSchemas;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.ServedGrids;
import org.xml.sax.SAXException;

/** WFS 1.1.0, with GML 3.1 and Filter Encoding 1.1. */
class OlderWfsTest extends ServedGrids {
  private static final String OLDER = "wfs?service=WFS&version=1.1.0&request=";

  private Schema schema;

  private Reply valid(Reply reply) throws Exception {
    if (schema == null) {
      schema = OgcSchemas.compileOlder(server.get(OLDER + "DescribeFeatureType").text());
    }
    OgcSchemas.validate(reply.text(), schema);
    return reply;
  }

  @Test
  void capabilitiesAreValidAndDescribeEachLayer() throws Exception {
    Reply reply = valid(server.get(OLDER + "GetCapabilities"));
    assertThat(reply.texts("Name")).hasSize(4).contains("pl:plain");
    assertThat(reply.texts("DefaultSRS")).contains("urn:ogc:def:crs:EPSG::2056").hasSize(3);
    assertThat(reply.texts("FunctionName")).contains("pointInFace");
    assertThatThrownBy(() -> OgcSchemas.validate(reply.text().replace("NoSRS", "NoCRS"), schema))
        .isInstanceOf(SAXException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          acceptVersions=1.1.0,1.0.0               | 1.1.0
          acceptVersions=1.1.0,2.0.0               | 2.0.0
          acceptVersions=2.0.0&version=1.1.0       | 2.0.0
          acceptVersions=2.0.2,1.1.0               | 2.0.0
          acceptVersions=1.1                       | 1.1.0
          version=1.1                              | 1.1.0
          version=1.0.0                            | 2.0.0
          """)
  void negotiatesTheNewestVersionAccepted(String asked, String given) throws Exception {
    assertThat(server.get("wfs?request=GetCapabilities&" + asked).xml().getAttribute("version"))
        .isEqualTo(given);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid                            | 12 | 12
          plain&maxFeatures=3             | 3  | 3
          swiss&srsName=EPSG:4326         | 12 | 12
          grid&propertyName=number,name   | 12 | 12
          grid&resultType=hits            | 16 | 0
          grid&startIndex=14              | 2  | 2
          grid&featureId=grid.1_1         | 1  | 1
          grid&bbox=50.2,10.2,50.4,11.4   | 2  | 2
          """)
  void featuresAreValidAndCounted(String query, String stated, int members) throws Exception {
    Reply reply = valid(server.get(OLDER + "GetFeature&typeName=pl:" + query));
    assertThat(reply.header("Content-Type")).isEqualTo("text/xml; subtype=gml/3.1.1");
    assertThat(reply.xml().getAttribute("numberOfFeatures")).isEqualTo(stated);
    assertThat(reply.elements("featureMember")).hasSize(members);
  }

  @Test
  void eitherVersionGivesTheGmlThatIsNamed() throws Exception {
    Reply older = valid(server.getFeature("typeNames=grid", "outputFormat=gml3"));
    Reply newer = server.get(OLDER + "GetFeature&typeName=grid&outputFormat=gml32");
    assertThat(newer.elements("member")).hasSize(12);
    assertThat(older.texts("posList")).isEqualTo(newer.texts("posList"));
    assertThat(older.texts("posList").get(0)).startsWith("50.0 10.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <GmlObjectId gml:id='grid.2_1'/> | 2_1
          <FeatureId fid='grid.2_2'/> | 2_2
          <Intersects><PropertyName>geom</PropertyName><gml:Point><gml:pos>50.5 11.5</gml:pos></gml:Point></Intersects> | 1_0
          <DWithin><PropertyName>geom</PropertyName><gml:Point><gml:pos>49.9 10.5</gml:pos></gml:Point><Distance units='deg'>0.2</Distance></DWithin> | 0_0
          <PropertyIsEqualTo><Div><Mul><PropertyName>number</PropertyName><Literal>6</Literal></Mul><Literal>2</Literal></Div><Sub><Add><Literal>9</Literal><Literal>7</Literal></Add><Literal>1</Literal></Sub></PropertyIsEqualTo> | 1_1
          """)
  void readsARequestInItsOwnXml(String filter, String id) throws Exception {
    String request =
        """
        <wfs:GetFeature xmlns:wfs="http://www.opengis.net/wfs" xmlns="http://www.opengis.net/ogc"
            xmlns:gml="http://www.opengis.net/gml" xmlns:pl="urn:pointlocation:layers">
          <wfs:Query typeName="pl:grid"><Filter>%s</Filter></wfs:Query>
        </wfs:GetFeature>"""
            .formatted(filter);
    Reply reply = valid(server.post("wfs", request));
    OgcSchemas.validate(request, schema);
    assertThat(reply.ids()).containsExactly(id);
  }

  @Test
  void errorsAreReportsOfItsOwnOwsExceptForJson() throws Exception {
    Reply reply = valid(server.get(OLDER + "GetFeature&typeName=absent"));
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.texts("ExceptionText").get(0)).contains("no layer 'absent'");
    assertThat(server.get(OLDER + "GetFeature&typeName=absent&outputFormat=json").refusal())
        .contains("no layer 'absent'");
  }
}
