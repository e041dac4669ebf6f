package org.pointlocation.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.server.support.Reply;
import org.pointlocation.server.support.ServedGrids;

class FilterTest extends ServedGrids {
  private static void assertIds(Reply reply, String expected) throws Exception {
    assertThat(String.join(" ", reply.ids())).isEqualTo(expected == null ? "" : expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          INTERSECTS(geom, POINT(52.5 11.5))                             | 1_2
          INTERSECTS(geom, POINT(52 11))                                 | 0_1 0_2 1_1 1_2
          CONTAINS(geom, POINT(52 11))                                   |
          CONTAINS(geom, POINT(52.5 11.5))                               | 1_2
          pointInFace(geom, POINT(52 11)) = true                         | 1_2
          INTERSECTS(ws:geom, POINT(52.5 11.5)) AND number > 6           |
          INTERSECTS(geom, POLYGON((50.2 10.2, 51.5 10.2, 50.2 10.8, 50.2 10.2))) | 0_0 0_1
          BBOX(geom, 50.2, 12.2, 50.8, 13.2)                             | 2_0 3_0
          DWITHIN(geom, POINT(50.5 9.5), 0.6, meters)                    | 0_0
          RELATE(geom, POINT(52.5 11.5), T*****FF*)                      | 1_2
          name = 'Cell 3_1' OR number BETWEEN 1 AND 2                    | 0_1 0_2 3_1
          NOT (number + 1 < 16)                                          | 3_3
          number IN (3, 4)                                               | 0_3 1_0
          IN ('grid.2_2', 'grid.absent')                                 | 2_2
          name LIKE 'C%3\\__' AND name ILIKE '%cELL%1'                   | 3_1
          name LIKE 'Cell 3.1' OR name LIKE 'Cel{2}%'                    |
          strToUpperCase(name) = 'CELL 0_1' AND area(geom) = 1           | 0_1
          name LIKE 'Cell 1\\%' OR name LIKE '%\\\\%'                     |
          name IS NULL                                                   |
          """)
  void cqlSelects(String cql, String expected) throws Exception {
    assertIds(server.getFeature("typeNames=grid", "cql_filter=" + cql), expected);
    assertIds(
        server.getFeature("typeNames=grid", "cql_filter=" + cql, "outputFormat=json"), expected);
  }

  /**
   * In this table {@code [a]} stands for a reference to a property and {@code {a}} for a literal.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <Intersects>[geom]CORNER</Intersects>                                     | 0_1 0_2 1_1 1_2
          <Touches>[pl:grid/pl:geom]{CORNER}</Touches>                              | 0_1 0_2 1_1 1_2
          <Contains>[geom]CORNER</Contains>                                         |
          <Within><gml:Point><gml:pos>52.5 11.5</gml:pos></gml:Point>[geom]</Within> | 1_2
          <PropertyIsEqualTo><Function name='pointInFace'>[geom]{CORNER}</Function>{true}</PropertyIsEqualTo> | 1_2
          <Function name='pointInFace'>[geom]CORNER</Function>                      | 1_2
          <BBOX>[geom]ENVELOPE</BBOX>                                               | 0_0 0_1
          <BBOX>ENVELOPE</BBOX>                                                     | 0_0 0_1
          <Overlaps>[geom]ENVELOPE</Overlaps>                                       | 0_0 0_1
          <Not><Disjoint>[geom]ENVELOPE</Disjoint></Not>                            | 0_0 0_1
          <Within>[geom]SQUARE</Within>                                             | 0_0
          <Equals>[geom]SQUARE</Equals>                                             | 0_0
          <Within><gml:MultiSurface><gml:surfaceMember>SQUARE</gml:surfaceMember></gml:MultiSurface>[geom]</Within> | 0_0
          <Crosses>[geom]<gml:LineString srsDimension='3'><gml:posList>50.5 10.5 7 50.5 11.5 7</gml:posList></gml:LineString></Crosses> | 0_0 1_0
          <DWithin>[geom]<gml:Point><gml:coordinates>50.5,9.5</gml:coordinates></gml:Point><Distance uom='deg'>0.6</Distance></DWithin> | 0_0
          <Beyond>[geom]CORNER<Distance uom='deg'>2.1</Distance></Beyond>           | 3_0 3_3
          <ResourceId rid='grid.0_3'/><ResourceId rid='grid.3_0'/>                  | 0_3 3_0
          <PropertyIsEqualTo matchCase='false'>[name]{cell 2_1}</PropertyIsEqualTo> | 2_1
          <PropertyIsEqualTo>[name]{cell 2_1}</PropertyIsEqualTo>                   |
          <Or><PropertyIsLessThan>[number]{1}</PropertyIsLessThan><PropertyIsGreaterThan>[number]{14}</PropertyIsGreaterThan></Or> | 0_0 3_3
          <And><PropertyIsLessThanOrEqualTo>[number]{10}</PropertyIsLessThanOrEqualTo><PropertyIsGreaterThanOrEqualTo>[number]{9}</PropertyIsGreaterThanOrEqualTo></And> | 2_1 2_2
          <Not><PropertyIsNotEqualTo>[number]{5}</PropertyIsNotEqualTo></Not>       | 1_1
          <PropertyIsBetween>[number]<LowerBoundary>{2}</LowerBoundary><UpperBoundary>{3}</UpperBoundary></PropertyIsBetween> | 0_2 0_3
          <PropertyIsLike wildCard='*' singleChar='.' escapeChar='!'>[name]{C*1.2}</PropertyIsLike> | 1_2
          <PropertyIsNull>[name]</PropertyIsNull>                                   |
          """)
  void fesSelects(String shorthand, String expected) throws Exception {
    String filter =
        shorthand
            .replaceAll("\\[(.*?)]", "<ValueReference>$1</ValueReference>")
            .replaceAll("\\{(.*?)}", "<Literal>$1</Literal>")
            .replace("CORNER", "<gml:Point><gml:pos>52 11</gml:pos></gml:Point>")
            .replace(
                "ENVELOPE",
                "<gml:Envelope><gml:lowerCorner>50.2 10.2</gml:lowerCorner>"
                    + "<gml:upperCorner>51.2 10.8</gml:upperCorner></gml:Envelope>")
            .replace(
                "SQUARE",
                "<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>50 10 51 10 51 11 50 11"
                    + " 50 10</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>");
    assertIds(server.postFilter("grid", filter), expected);
    String inUrl = "<Filter xmlns:gml='http://www.opengis.net/gml/3.2'>" + filter + "</Filter>";
    assertIds(server.getFeature("typeNames=grid", "filter=(" + inUrl + ")"), expected);
  }

  /** Every row asks for 11.5° E, 52.5° N, or for the old observatory of Bern. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          grid     | 1.0.0 | cql_filter=INTERSECTS(geom, POINT(11.5 52.5))                     | 1_2
          grid     | 1.1.0 | cql_filter=INTERSECTS(geom, POINT(52.5 11.5))                     | 1_2
          grid     | 2.0.0 | cql_filter=INTERSECTS(geom, POINT(11.5 52.5))                     |
          grid     | 2.0.0 | cql_filter=INTERSECTS(geom, SRID=4326;POINT(11.5 52.5))           | 1_2
          grid     | 1.1.0 | cql_filter=pointInFace(geom, SRID=4326;POINT(11.5 52.5)) = true   | 1_2
          grid     | 2.0.0 | cql_filter=INTERSECTS(geom, SRID=3857;POINT(1280174 6891042))     | 1_2
          grid     | 2.0.0 | cql_filter=BBOX(geom, 11.4, 52.4, 11.6, 52.6, 'EPSG:4326')        | 1_2
          grid     | 1.0.0 | bbox=11.4,52.4,11.6,52.6                                          | 1_2
          grid     | 2.0.0 | bbox=52.4,11.4,52.6,11.6                                          | 1_2
          grid     | 2.0.0 | bbox=52.5,11.5,52.5,11.5                                          | 1_2
          grid     | 2.0.0 | bbox=11.4,52.4,11.6,52.6,EPSG:4326                                | 1_2
          grid     | 2.0.0 | bbox=11.4,52.4,11.6,52.6,urn:ogc:def:crs:OGC:1.3:CRS84            | 1_2
          grid     | 1.0.0 | bbox=52.4,11.4,52.6,11.6,urn:x-ogc:def:crs:EPSG:4326              | 1_2
          grid     | 2.0.0 | bbox=52.4,11.4,52.6,11.6,http://www.opengis.net/def/crs/EPSG/0/4326 | 1_2
          grid     | 2.0.0 | bbox=1280000,6891000,1281000,6892000,EPSG:3857                    | 1_2
          latfirst | 1.0.0 | cql_filter=INTERSECTS(geom, POINT(11.5 52.5))                     | 2_1
          latfirst | 2.0.0 | cql_filter=INTERSECTS(geom, POINT(52.5 11.5))                     | 2_1
          latfirst | 2.0.0 | cql_filter=INTERSECTS(geom, SRID=3857;POINT(1280174 6891042))     | 2_1
          swiss    | 1.0.0 | cql_filter=INTERSECTS(geom, POINT(2600000 1200000))               | 0_1
          swiss    | 2.0.0 | cql_filter=INTERSECTS(geom, POINT(2600000 1200000))               | 0_1
          swiss    | 2.0.0 | cql_filter=INTERSECTS(geom, SRID=4326;POINT(7.4386324 46.9510828)) | 0_1
          plain    | 2.0.0 | cql_filter=INTERSECTS(geom, POINT(1.5 2.5))                       | 1_2
          """)
  void axisOrderFollowsVersionAndName(String layer, String version, String filter, String expected)
      throws Exception {
    assertIds(
        server.getFeature(
            "typeName=ws:" + layer, "version=" + version, "outputFormat=json", filter),
        expected);
  }

  @Test
  void gmlGeometryMayNameItsSystem() throws Exception {
    for (String point :
        List.of(
            "srsName='EPSG:4326'><gml:pos>11.5 52.5",
            "srsName='urn:ogc:def:crs:EPSG::4326'><gml:pos>52.5 11.5",
            "srsName='urn:ogc:def:crs:EPSG::3857'><gml:pos>1280174 6891042")) {
      String filter = "<Intersects><gml:Point " + point + "</gml:pos></gml:Point></Intersects>";
      assertIds(server.postFilter("grid", filter), "1_2");
    }
  }

  @Test
  void idsNeedNoTypeName() throws Exception {
    assertIds(server.getFeature("resourceId=swiss.1_1,swiss.2_0"), "1_1 2_0");
  }
}
