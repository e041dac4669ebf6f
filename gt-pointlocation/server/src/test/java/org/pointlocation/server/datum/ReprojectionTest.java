package org.pointlocation.server.datum;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlocation.server.support.GridFiles;

class ReprojectionTest {
  /** About five centimetres. */
  private static final double DEGREES = 5e-7;

  @TempDir private Path folder;

  private static CoordinateReferenceSystem epsg(int code) throws FactoryException {
    return CRS.decode("EPSG:" + code, true);
  }

  private static Reprojection between(int from, int to, Object... grids) throws Exception {
    List<String> files = Arrays.stream(grids).map(String::valueOf).toList();
    return new Reprojection(epsg(from), epsg(to), Grids.read(files));
  }

  /** The file has what {@code gdaltransform} of GDAL 3.6.2 prints when it has no grids. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "gdal.tsv", delimiter = '\t')
  void agreesWithGdal(String town, int code, double longitude, double latitude, double x, double y)
      throws Exception {
    double[] point = {longitude, latitude};
    between(4326, code).apply(point);
    assertThat(point)
        .as(town)
        .containsExactly(new double[] {x, y}, within(Math.abs(x) < 200 ? DEGREES : 0.05));
    between(code, 4326).apply(point);
    assertThat(point).as(town).containsExactly(new double[] {longitude, latitude}, within(DEGREES));
  }

  @Test
  void namesTheShiftOfEachPlaceAndCallsItRoughBeyondAFewMetres() throws Exception {
    Reprojection nad27 = between(4267, 4326);
    DatumShift havana = nad27.apply(new double[] {-82.38, 23.12});
    DatumShift losAngeles = nad27.apply(new double[] {-118.25, 34.05});
    assertThat(havana.description()).contains("EPSG:15978", "accuracy 1 m");
    assertThat(havana.isRough()).isFalse();
    assertThat(losAngeles.description()).contains("EPSG:1175", "accuracy 7 m");
    assertThat(losAngeles.isRough()).isTrue();
    DatumShift madrid = between(27700, 4326).apply(new double[] {250_000, -1_000_000});
    assertThat(madrid.description()).contains("outside its area");
    assertThat(madrid.isRough()).isTrue();
  }

  /**
   * At each of these places GDAL 3.6.2 takes another operation, or none, and lands over 4 m off.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "two as accurate, 4160, -66.695, -34.921, EPSG:9258",
    "the box of a neighbour once projected, 23029, -6.486, 44.069, differs here",
    "a sea beside land, 23031, 1.12, 71.889, differs here",
    "superseded since, 4307, 1.044, 25.65, EPSG:5660",
    "a chain that EPSG lists otherwise, 4802, -67.276, 1.985, differs here",
    "a chain beyond those that EPSG lists, 4663, -17.073, 32.467, no shift here"
  })
  void isRoughWhereAnotherOperationMayBeTaken(
      String why, int code, double longitude, double latitude, String words) throws Exception {
    double[] point = {longitude, latitude};
    for (DatumShift shift :
        List.of(between(4326, code).apply(point), between(code, 4326).apply(point))) {
      assertThat(shift.description()).as(why).contains(words);
      assertThat(shift.isRough()).as(why).isTrue();
    }
  }

  @Test
  void keepsWhatAnOffsetHasBeyondTheChangeOfMeridian() throws Exception {
    double[] bosnia = {17.423, 44.6};
    between(4326, 4805).apply(bosnia);
    // GDAL's answer, by an operation 4 m less accurate. Without the offset it is 310 m away.
    assertThat(bosnia).containsExactly(new double[] {35.0907956, 44.6000536}, within(1e-4));
  }

  @Test
  void aRivalThatAgreesOrIsLessAccurateDrawsNoWarning() throws Exception {
    assertThat(between(4326, 28992).apply(new double[] {4.9, 52.37}).isRough()).isFalse();
    assertThat(between(4326, 23030).apply(new double[] {-3.7, 40.42}).isRough()).isFalse();
    assertThat(between(4326, 27572).apply(new double[] {2.35, 48.86}).isRough()).isFalse();
  }

  @Test
  void warnsOfProjectionsThatGdalReadsOtherwise() throws Exception {
    // The worked example of IOGP Guidance Note 7-2, which PROJ misses by its rotation.
    double[] belgium = {5.807370278, 50.679572500};
    assertThat(between(4313, 31300).apply(belgium).description()).contains("EPSG:31370");
    assertThat(belgium).containsExactly(new double[] {251_763.20, 153_034.13}, within(0.05));

    double[] prague = {14.42, 50.09};
    DatumShift krovak = between(4326, 5513).apply(prague);
    assertThat(krovak.description()).contains("datum shift", "southing first");
    assertThat(krovak.isRough()).isTrue();
    assertThat(prague).containsExactly(new double[] {743_000, 1_043_000}, within(1000.0));
    assertThat(between(2065, 4818).apply(prague).description()).contains("southing first");
    assertThat(between(4156, 5514).apply(new double[] {14.42, 50.09})).isNull();

    for (String projection :
        List.of("Robinson", "World_Van_der_Grinten_I", "Gnomonic", "Cassini_Soldner")) {
      CoordinateReferenceSystem world =
          CRS.parseWKT(
              "PROJCS[\"x\",%s,PROJECTION[\"%s\"],UNIT[\"metre\",1]]"
                  .formatted(epsg(4326).toWKT(), projection));
      assertThat(
              new Reprojection(epsg(4326), world, Grids.NONE).apply(new double[] {1, 2}).isRough())
          .isTrue();
    }
  }

  @Test
  void refusesProjectionsThatWouldLandKilometresOff() throws Exception {
    assertThatThrownBy(() -> between(4326, 8857)).hasMessageContaining("miscomputes");
    assertThatThrownBy(() -> between(8857, 4326)).hasMessageContaining("miscomputes");
    CoordinateReferenceSystem easeGrid =
        CRS.parseWKT(
            """
            PROJCS["x",%s,PROJECTION["Cylindrical_Equal_Area"],
            PARAMETER["standard_parallel_1",30],UNIT["metre",1]]"""
                .formatted(epsg(4326).toWKT()));
    assertThatThrownBy(() -> new Reprojection(epsg(4326), easeGrid, Grids.NONE))
        .hasMessageContaining("miscomputes");
  }

  @Test
  void goesThroughAThirdDatumWhereNoOperationLinksTwo() throws Exception {
    double[] point = {-0.13, 51.51};
    assertThat(between(4277, 4269).apply(point).description()).contains("no datum shift is known");
    assertThat(point).containsExactly(-0.13, 51.51);
    double[] bern = {600_000, 200_000};
    assertThat(between(21781, 25832).apply(bern).isRough()).isFalse();
    double[] strasbourg = {7.75, 48.58};
    double[] inTwoSteps = strasbourg.clone();
    assertThat(between(4275, 4314).apply(strasbourg).description()).contains(", then ");
    between(4275, 4326).apply(inTwoSteps);
    between(4326, 4314).apply(inTwoSteps);
    assertThat(strasbourg).containsExactly(inTwoSteps, within(2e-5));
  }

  @Test
  void oneDatumNeedsNoShiftAndOneSystemNoArithmetic() throws Exception {
    assertThat(between(4326, 3857).apply(new double[] {7, 47})).isNull();
    double[] point = {2_600_000.1, 1_200_000.7};
    assertThat(between(2056, 2056).apply(point)).isNull();
    assertThat(point).containsExactly(2_600_000.1, 1_200_000.7);
  }

  @Test
  void leavesHeightsAside() throws Exception {
    double[] flat = {4.9, 52.37};
    double[] withHeights = flat.clone();
    between(4326, 28992).apply(flat);
    between(4979, 7415).apply(withHeights);
    assertThat(withHeights).containsExactly(flat, within(1e-3));
  }

  @Test
  void keepsALongitudeOnItsSideOfTheAntimeridian() throws Exception {
    double[] point = {180, -40};
    between(4272, 4326).apply(point);
    assertThat(point[0]).isCloseTo(180, within(0.01));
    assertThatThrownBy(() -> between(4272, 4326).apply(new double[] {170, -95}))
        .isInstanceOf(TransformException.class);
  }

  @Test
  void knowsADatumByItsEsriNameOrByItsOwnShift() throws Exception {
    String wkt =
        "GEOGCS[\"g\",DATUM[\"%s\",SPHEROID[\"Clarke_1866\",6378206.4,294.9786982]%s],"
            + "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]";
    double[] expected = {-118.25, 34.05};
    between(4267, 4326).apply(expected);
    for (String text :
        List.of(
            wkt.replace("%s]", "]").replace("%s", "D_North_American_1927"),
            wkt.replace("%s]", ",TOWGS84[-8,159,175,0,0,0,0]]").replace("%s", "Mine"))) {
      double[] point = {-118.25, 34.05};
      new Reprojection(CRS.parseWKT(text), epsg(4326), Grids.NONE).apply(point);
      assertThat(point).as(text).containsExactly(expected, within(DEGREES));
    }
  }

  @Test
  void usesAGridByItsNameItsHeaderOrTheCodesGiven() throws Exception {
    for (Object grid :
        List.of(
            GridFiles.nadcon(folder, "conus"),
            GridFiles.nadcon(folder, "mine") + "=4267,EPSG:4269",
            Files.write(folder.resolve("a.gsb"), GridFiles.ntv2("NAD27", "NAD83", LITTLE_ENDIAN)),
            Files.write(folder.resolve("b.GSB"), GridFiles.ntv2("", "", BIG_ENDIAN))
                + "=26711,4269")) {
      double[] point = {-118.25, 34.05};
      assertThat(between(4267, 4269, grid).apply(point).isRough()).isFalse();
      double[] shifted = {
        -118.25 + GridFiles.east(-118.25, 34.05) / 3600,
        34.05 + GridFiles.north(-118.25, 34.05) / 3600
      };
      assertThat(point).as("%s", grid).containsExactly(shifted, within(1e-9));
      between(4269, 4267, grid).apply(point);
      assertThat(point).containsExactly(new double[] {-118.25, 34.05}, within(1e-9));

      Reprojection onwards = between(4267, 4326, grid);
      onwards.apply(point);
      assertThat(point).containsExactly(shifted, within(2e-5));
      assertThat(onwards.apply(new double[] {-87.63, 41.88}).description()).doesNotContain("NAD83");
      assertThat(between(4269, 4326, grid).apply(point).description()).doesNotContain("NAD27");
    }
  }

  @Test
  void refusesAGridThatItCannotUse() throws Exception {
    byte[] sound = GridFiles.ntv2("NAD27", "NAD83", LITTLE_ENDIAN);
    refused(Files.write(folder.resolve("cut.gsb"), Arrays.copyOf(sound, 2000)), "ends too early");
    refused(Files.write(folder.resolve("a.tif"), sound), "NTv2 (.gsb) or NADCON");
    refused(GridFiles.nadcon(folder, "mine"), "mine.las=4267,4269");
    Files.delete(folder.resolve("mine.los"));
    refused(folder.resolve("mine.las"), "mine.los");
  }

  private static void refused(Path grid, String cause) {
    assertThatThrownBy(() -> Grids.read(List.of(grid.toString())))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(grid.toString(), cause);
  }

  @Test
  void aGridWithADamagedHeaderIsRefusedOrStillGivesAPoint() throws Exception {
    Path nadcon = GridFiles.nadcon(folder, "conus");
    Path ntv2 =
        Files.write(folder.resolve("a.gsb"), GridFiles.ntv2("NAD27", "NAD83", LITTLE_ENDIAN));
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < Integer.getInteger("pointlocation.fuzzRounds", 100); round++) {
      Path file = round % 4 == 0 ? nadcon : ntv2;
      byte[] sound = Files.readAllBytes(file);
      byte[] damaged = sound.clone();
      damaged[random.nextInt(round % 4 == 0 ? 96 : 352)] = (byte) random.nextInt(256);
      Files.write(file, damaged);
      try {
        Grids.formula(file).move(new double[] {-118.25, 34.05}, round % 3 == 0);
      } catch (IOException e) {
        refused++;
      }
      Files.write(file, sound);
    }
    assertThat(refused).isPositive();
  }
}
