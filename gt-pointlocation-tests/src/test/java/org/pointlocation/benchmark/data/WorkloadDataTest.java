package org.pointlocation.benchmark.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class WorkloadDataTest {
  private final List<Region> parcels = new ArrayList<>();

  WorkloadDataTest() {
    new Parcels(2000, 3).forEach(parcels::add);
  }

  @Test
  void countiesAreReadWholeAndSurviveTheHandOver(@TempDir Path folder) throws IOException {
    List<Region> counties = Counties.read(1);
    assertThat(counties).hasSize(3231);
    assertThat(counties.stream().mapToInt(county -> county.geometry().getNumPoints()).sum())
        .isEqualTo(68_313);
    assertThat(Counties.read(0.1)).hasSize(324);
    DataFiles.writeRegions(counties, folder.resolve("regions"));
    assertThat(DataFiles.readRegions(folder.resolve("regions"))).isEqualTo(counties);
  }

  @Test
  void anEditMovesOneVertexInwards() {
    List<Region> edited = new ArrayList<>(parcels);
    VertexEdits edits = new VertexEdits(edited, 1);
    for (int number = 0; number < 200; number++) {
      assertThat(edits.edit(number)).isTrue();
      Coordinate[] before = parcels.get(number).geometry().getCoordinates();
      Coordinate[] after = edited.get(number).geometry().getCoordinates();
      assertThat(IntStream.range(0, before.length).filter(i -> !before[i].equals(after[i])))
          .hasSize(1);
      assertThat(parcels.get(number).geometry().covers(edited.get(number).geometry())).isTrue();
    }
  }

  @Test
  void squaresMeetTheWantedNumberOfBoxes() {
    QueryPoints squares = QueryPoints.clustered(parcels, 20, 1).squares(20, parcels, 100);
    for (int index = 0; index < 20; index++) {
      Envelope square = squares.square(index);
      long met =
          parcels.stream()
              .filter(parcel -> square.intersects(parcel.geometry().getEnvelopeInternal()))
              .count();
      assertThat(met).isBetween(97L, 103L); // neighbours' boxes can end at the same vertex
    }
  }
}
