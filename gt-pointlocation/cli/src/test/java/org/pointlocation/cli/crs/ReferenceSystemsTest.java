package org.pointlocation.cli.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceSystemsTest {
  private final List<String> warnings = new ArrayList<>();

  private CoordinateReferenceSystem read(String text) {
    return ReferenceSystems.ofSource(text, warnings::add);
  }

  @ParameterizedTest
  @CsvSource({
    "2056, EPSG:2056",
    "epsg:4258, EPSG:4258",
    "urn:ogc:def:crs:EPSG::31467, EPSG:31467",
    "urn:ogc:def:crs:EPSG:6.6:2056, EPSG:2056",
    "http://www.opengis.net/def/crs/EPSG/0/3857, EPSG:3857",
    "http://spatialreference.org/ref/epsg/2056/proj4/, EPSG:2056",
    "urn:ogc:def:crs:OGC:1.3:CRS84, EPSG:4326",
    "http://www.opengis.net/def/crs/OGC/0/CRS84h, EPSG:4326",
    "OGC:CRS27, EPSG:4267",
    "EPSG:4979, EPSG:4326",
    "EPSG:4937, EPSG:4258",
    "EPSG:7415, EPSG:28992",
    "EPSG:25832+7837, EPSG:25832",
    "'urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::7837', EPSG:25832",
    "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/2056&2=http://www.opengis.net/def/crs/EPSG/0/5728, EPSG:2056",
    "'COMPOUNDCRS[\"c\",PROJCRS[\"x\",ID[\"EPSG\",2056]],VERTCRS[\"h\",ID[\"EPSG\",5728]]]', EPSG:2056",
    "'COMPD_CS[\"c\",PROJCS[\"x\",AUTHORITY[\"EPSG\",\"2056\"]],VERT_CS[\"h\"]]', EPSG:2056",
    "'BOUNDCRS[SOURCECRS[PROJCRS[\"x\",ID[\"EPSG\",2056]]],TARGETCRS[GEOGCRS[\"y\",ID[\"EPSG\",4326]]]]', EPSG:2056",
    "'PROJCRS[\"x\",BASEGEOGCRS[\"y\",ID[\"EPSG\",4150]],ID[\"EPSG\",2056]]', EPSG:2056"
  })
  void readsCodesEastFirst(String text, String code) {
    CoordinateReferenceSystem crs = read(text);
    assertThat(ReferenceSystems.code(crs)).isEqualTo(code);
    assertThat(CRS.getAxisOrder(crs)).isEqualTo(CRS.AxisOrder.EAST_NORTH);
  }

  /** The file has what {@code gdalsrsinfo -o wkt_esri} prints for each code. */
  @ParameterizedTest
  @CsvFileSource(resources = "esri-prj.tsv", delimiter = '\t', quoteCharacter = '`')
  void recognisesEsriText(String code, String prj) {
    assertThat(ReferenceSystems.code(read(prj))).isEqualTo(code);
    assertThat(ReferenceSystems.code(read(prj + ",VERTCS[\"h\"]"))).isEqualTo(code);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:4326 | GEOGCS["WGS_1984_3D",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433],LINUNIT["Meter",1.0]]
          EPSG:4258 | GEOGCS["ETRS89",DATUM["European_Terrestrial_Reference_System_1989",SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AXIS["Lat",NORTH],AXIS["Lon",EAST]]
          EPSG:4326 | GEOGCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]],CS[ellipsoidal,3],AXIS["lat",north,ANGLEUNIT["degree",0.0174532925199433]],AXIS["lon",east],AXIS["h",up]]
          EPSG:32633 | PROJCRS["WGS 84 / UTM zone 33N",BASEGEOGCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]]],CONVERSION["UTM",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",15,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Scale factor at natural origin",0.9996],PARAMETER["False easting",500,LENGTHUNIT["kilometre",1000]]],CS[Cartesian,3],AXIS["E",east],AXIS["N",north],AXIS["h",up],LENGTHUNIT["metre",1]]
          """)
  void keepsTheHorizontalPartOfADefinitionWithoutACode(String code, String wkt) {
    readsCodesEastFirst(wkt, code);
  }

  /** Web Mercator and polar maps as GDAL and ESRI write them, beside the true Mercator. */
  @ParameterizedTest
  @CsvFileSource(resources = "misleading-wkt.tsv", delimiter = '\t', quoteCharacter = '`')
  void readsAProjectionAsItsWriterMeantIt(String code, String wkt) {
    assertThat(ReferenceSystems.code(read(wkt))).isEqualTo(code);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Mercator_1SP, merc, 0.5", "Transverse_Mercator, tmerc, 1"})
  void dropsAnotherProjectionWhoseExtensionMakesItSpherical(
      String name, String proj, double scale) {
    String wkt =
        """
        PROJCS["x",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],
        PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["%s"],
        PARAMETER["scale_factor",%s],UNIT["metre",1],EXTENSION["PROJ4","+proj=%s +R=6378137"]]"""
            .formatted(name, scale, proj);
    assertThat(read(wkt)).isNull();
    assertThat(warnings).singleElement().asString().contains("not understood");
  }

  @Test
  void keepsTheWktIfOnlyTheNameMatches() {
    String shifted =
        """
        PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",
        SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],
        UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",1.0],
        PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],
        PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]""";
    CoordinateReferenceSystem crs = read(shifted);
    assertThat(ReferenceSystems.code(crs)).isNull();
    assertThat(crs.toWKT()).contains("\"false_northing\", 1.0");
    assertThat(warnings).singleElement().asString().contains("WKT is kept");
  }

  @Test
  void warnsOfWhatItCannotRead() {
    assertThat(read("PROJCS[\"cut")).isNull();
    assertThat(read("Projection UTM")).isNull();
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("--crs"));
  }

  @Test
  void theBuiltInWgs84IsThatOfTheDatabase() throws FactoryException {
    assertThat(CRS.equalsIgnoreMetadata(ReferenceSystems.wgs84(), CRS.decode("EPSG:4326", true)))
        .isTrue();
  }
}
