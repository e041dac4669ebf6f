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
import org.locationtech.jts.geom.Geometry;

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
  void anEditMovesOneVertexInwardsOrOverANeighbour() {
    VertexEdits inwards = new VertexEdits(0, 1);
    VertexEdits outwards = new VertexEdits(1, 1);
    int overlapping = 0;
    for (Region parcel : parcels.subList(0, 200)) {
      Geometry shrunk = inwards.edit(parcel).orElseThrow().geometry();
      Coordinate[] before = parcel.geometry().getCoordinates();
      Coordinate[] after = shrunk.getCoordinates();
      assertThat(IntStream.range(0, before.length).filter(i -> !before[i].equals(after[i])))
          .hasSize(1);
      assertThat(parcel.geometry().covers(shrunk)).isTrue();
      Geometry grown = outwards.edit(parcel).orElseThrow().geometry();
      overlapping += parcels.stream().anyMatch(other -> other.geometry().overlaps(grown)) ? 1 : 0;
    }
    assertThat(overlapping).isGreaterThan(190); // a vertex on the rim may have no neighbour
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
