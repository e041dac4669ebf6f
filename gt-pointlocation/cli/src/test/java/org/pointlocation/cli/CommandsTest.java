package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.collection;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.run;
import static org.pointlocation.cli.Cli.square;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  private static final String A = feature("'key':'a','n':1", square(0));
  private static final String B = feature("'key':'b','n':2", square(10));

  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void nameStore() {
    store = folder.resolve("store.mapdb");
  }

  private Path source(String... features) throws IOException {
    return Files.writeString(folder.resolve("zones.geojson"), collection(features));
  }

  private Cli.Result load(String... features) throws IOException {
    return run("import", source(features), store, "--id-field", "key");
  }

  private Cli.Result sync(String... features) throws IOException {
    return run("sync", source(features), store, "--id-field", "key");
  }

  private String at(double x, double y) {
    return run("locate", store, x, y).ok().out();
  }

  @Test
  void demoMovesATownToAnotherCounty() {
    String out = run("demo").ok().out();
    assertThat(out)
        .containsSubsequence(
            "Seattle", "King", "Toronto", "in no county", "Louisville", "Jefferson")
        .containsSubsequence("2 counties: 4 segments deleted, 4 inserted", "Louisville", "Clark");
  }

  @Test
  void locatesUnderEachRule() throws IOException {
    assertThat(load(A, B).ok().err()).contains("2 features", "EPSG:4326");
    assertThat(at(10, 5)).isEqualTo("x,y,fid,key,n\n10.0,5.0,zones.a,a,1\n10.0,5.0,zones.b,b,2\n");
    assertThat(run("locate", store, 10, 5, "--boundary", "one").out())
        .endsWith("n\n10,5,zones.b,b,2\n");
    assertThat(run("locate", store, 10, 5, "--boundary", "none").ok().out())
        .endsWith("n\n10,5,,,\n");
    assertThat(at(-1.5, -2)).endsWith("-1.5,-2.0,,,\n");
    assertThat(run("locate", store, 5, 15).err()).contains("swapped");
    assertThat(run("locate", store, 5, 5, "--stats").err())
        .matches("blocks per lookup: mean [\\d.]+ max [1-9]\\d*\n");
  }

  @Test
  void takesIdsFromTheFieldThenTheSourceThenTheOrder() throws IOException {
    String first = A.replace("{\"type\":\"Feature\"", "{\"id\":\"zones.7\",\"type\":\"Feature\"");
    String second = B.replace("{\"type\":\"Feature\"", "{\"id\":7,\"type\":\"Feature\"");
    run("import", source(first, second), store).ok();
    assertThat(at(10, 5)).contains(",zones.zones.7,", ",zones.7,");
    assertThat(run("sync", source(first, second), store, "--id-field", "id").err())
        .contains("2 unchanged");
    assertThat(run("import", source(second, second), store, "--replace").ok().err())
        .contains("feature 2 (line 3): the id \"7\" repeats that of feature 1", "numbered 1, 2, 3");
    assertThat(at(15, 5)).contains(",zones.1,", ",zones.2,");
  }

  @Test
  void refusesBadIdsAndMakesNoStore() throws IOException {
    load(A, B, A).refused("feature 3", "\"a\" repeats that of feature 1");
    load(A, feature("'key':null", square(0))).refused("feature 2", "\"key\" has no value");
    load(feature("'code':1", square(0))).refused("no attribute \"key\"", "It has: code");
    assertThat(store).doesNotExist();
  }

  @Test
  void badInputLeavesTheStoreAsItWas() throws IOException {
    load(A).ok();
    byte[] before = Files.readAllBytes(store);
    String point = feature("'key':'p'", "{'type':'Point','coordinates':[1,2]}");
    run("import", source(B, point), store, "--replace", "--strict").refused("feature 2", "Point");
    run("sync", source(B, point), store, "--id-field", "key", "--strict")
        .refused("feature 2", "Point");
    sync(point).refused("no polygons", "feature 1", "Point");
    load(B).refused("--replace");
    assertThat(Arrays.equals(Files.readAllBytes(store), before)).isTrue();
    sync(B, feature("'key':'a','n':1.5", square(0))).refused("feature 2", "Integer", "1.5");
    sync(feature("'key':'a','more':1", square(0))).refused("\"more\"", "import --replace");
    run("sync", source(B), store, "--id-field", "key", "--crs", "2056")
        .refused("EPSG:2056", "EPSG:4326");
    assertThat(at(10, 5)).isEqualTo("x,y,fid,key,n\n10.0,5.0,zones.a,a,1\n");
  }

  @Test
  void syncTouchesOnlyWhatDiffers() throws IOException {
    String c = feature("'key':'c','n':3", square(20));
    load(A, B, c).ok();
    assertThat(sync(c, B, A).ok().err())
        .contains("0 added, 0 changed, 0 removed, 3 unchanged; segments 0 added, 0 removed");
    assertThat(sync(A.replace(":1}", ":9}"), B, c).ok().err())
        .contains("0 added, 1 changed, 0 removed, 2 unchanged; segments 0 added, 0 removed");
    assertThat(
            sync(A, B.replace("[20,10]", "[19,12]"), feature("'key':'d'", square(40))).ok().err())
        .contains("1 added, 2 changed, 1 removed, 0 unchanged; segments 4 added, 3 removed");
    assertThat(at(18, 11) + at(25, 5) + at(45, 5))
        .contains("zones.b", "25.0,5.0,,,", "zones.d,d,\n");
    assertThat(sync(A.replace("[10,10]", "[10,10,7]")).ok().err()).contains("1 changed, 2 removed");
  }

  @Test
  void namesLayersAndAsksWhichIsMeant() throws IOException {
    load(A).ok();
    Path other =
        Files.writeString(
            folder.resolve("my zones.v2.JSON"), feature("'geom':1,'fid':2", square(0)));
    assertThat(run("import", other, store).ok().err())
        .contains("layer my_zones_v2", "stored as geom_2");
    run("locate", store, 1, 1).refused("--layer", "zones, my_zones_v2");
    assertThat(run("locate", store, 1, 1, "--layer", "my_zones_v2").out())
        .isEqualTo("x,y,fid,geom_2,my_zones_v2.fid\n1,1,my_zones_v2.1,1,2\n");
    run("info", folder.resolve("none.mapdb")).refused("no such store");
    run("info", other).refused("my zones.v2.JSON");
    run("import", other, other).refused("my zones.v2.JSON");
    assertThat(other).content().startsWith("{");
  }

  @Test
  void countsAndListsFlaws() throws IOException {
    String polygon = "{'type':'Polygon','coordinates':[[%s]]}";
    String bowTie =
        feature("'key':'tie'", polygon.formatted("[30,0],[40,10],[40,0],[30,10],[30,0]"));
    String fiji =
        feature(
            "'key':'fiji'",
            polygon.formatted("[178,-18],[-179,-18],[-179,-16],[178,-16],[178,-18]"));
    String south =
        feature(
            "'key':'south'",
            polygon.formatted("[-180,-90],[180,-90],[180,-80],[-180,-80],[-180,-90]"));
    assertThat(load(A, feature("'key':'over'", square(5)), bowTie, fiji, south).ok().err())
        .contains(
            "5 features (10 segments,",
            "2 overlap another, 1 are invalid, 1 seem to cross the antimeridian");
    assertThat(run("info", store, "--flaws").ok().out())
        .contains(",overlap,", "zones.tie,invalid,", "zones.fiji,antimeridian,178,-18")
        .hasLineCount(5);
    assertThat(run("info", store, "--json").ok().out().replaceAll("\\s", ""))
        .startsWith(
            "{\"layers\":[{\"name\":\"zones\",\"features\":5,\"segments\":6,\"sheets\":1,\"looseParts\":2,")
        .contains("\"runs\":", "\"dynamicSegments\":", "\"bounds\":[-180.0,-90.0,180.0,10.0]");
    assertThat(run("info", store).ok().out())
        .contains(
            "EPSG:4326",
            "key (String), n (Integer)",
            "sheet       3 polygons with 6 segments, 60.0% of the layer",
            "cell tree   2 polygons with 4 segments, 40.0% of the layer");
  }

  @Test
  void warnsOfGeoJsonThatIsNotInDegrees() throws IOException {
    assertThat(load(feature("'key':1", square(2_600_000))).ok().err())
        .contains("not degrees", "no CRS");
    run("locate", store, 1, 1, "--points-crs", "EPSG:4326").refused("has no CRS");
  }

  @Test
  void checksCompactsAndBacksUp() throws IOException {
    load(A, B).ok();
    sync(B).ok();
    Path copy = folder.resolve("copy.mapdb");
    run("backup", store, copy).ok();
    run("backup", store, copy).refused("copy.mapdb");
    assertThat(run("compact", store).ok().err()).contains("compacted");
    assertThat(run("check", store).ok().out()).contains("is sound: 1 layer, 1 feature");
    assertThat(run("locate", copy, 15.0, 5.0).out()).isEqualTo(at(15, 5)).contains("zones.b");

    byte[] bytes = Files.readAllBytes(copy);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("zones")] ^= 1;
    Files.write(copy, bytes);
    Cli.Result damaged = run("check", copy);
    assertThat(damaged.status()).isEqualTo(1);
    assertThat(damaged.err()).contains("damaged");
  }

  @Test
  void checkNamesWhatIsLostAndSalvageKeepsTheRest() throws IOException {
    load(A, feature("'key':'b','n':2,'note':'" + "long ".repeat(2000) + "'", square(10))).ok();
    byte[] bytes = Files.readAllBytes(store);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("long ".repeat(700))] ^= 1;
    Files.write(store, bytes);
    Cli.Result checked = run("check", store);
    assertThat(checked.out()).containsPattern("Block \\d+ makes 1 feature unreadable: 'b'");
    assertThat(checked.err()).contains("--salvage");

    Path rest = folder.resolve("rest.mapdb");
    Cli.Result salvaged = run("compact", store, "--salvage", rest).ok();
    assertThat(salvaged.out())
        .isEqualTo("Layer 'zones': lost feature 'b', within 10.0,0.0,20.0,10.0\n");
    assertThat(salvaged.err()).contains("salvaged 1 feature in 1 layer", "1 feature lost");
    assertThat(store).hasBinaryContent(bytes);
    assertThat(run("locate", rest, 5.0, 5.0).ok().out()).contains("zones.a");
    run("compact", store, "--salvage", rest).refused("rest.mapdb");
  }

  @Test
  void wrongUsageHasStatusTwo() {
    Object[][] mistakes = {
      {},
      {"lokate"},
      {"locate", store},
      {"locate", store, 1},
      {"locate", store, "NaN", 1},
      {"locate", store, 1, 2, "--points", "p.csv"},
      {"locate", store, 1, 2, "--boundary", "some"},
      {"sync", "a", store},
      {"import", "a", store, "--encoding", "runes"}
    };
    for (Object[] arguments : mistakes) {
      Cli.Result result = run(arguments);
      assertThat(result.status()).as(Arrays.toString(arguments)).isEqualTo(2);
      assertThat(result.err()).contains("--help").doesNotContain("Exception");
    }
  }

  @Test
  void helpHasExamples() {
    for (String command :
        "demo import sync locate info export check compact backup".split(" ", -1)) {
      assertThat(run(command, "--help").ok().out())
          .containsSubsequence("Examples:", "pointlocation " + command);
    }
  }

  @Test
  void drawsProgressOnlyOnATerminal() throws IOException {
    assertThat(load(A).ok().err()).doesNotContain("\r");
    Object[] again = {"import", source(A), store, "--replace"};
    assertThat(Cli.run(new byte[0], true, again).ok().err()).contains("\rloading [", " \rimported");
  }
}
