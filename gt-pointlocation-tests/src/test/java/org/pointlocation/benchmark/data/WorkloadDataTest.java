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
import org.locationtech.jts.geom.LineSegment;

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
  void pointsNearBordersLieAlongAllEdges() {
    List<Region> few = parcels.subList(0, 3);
    List<LineSegment> edges = new ArrayList<>();
    for (Region parcel : few) {
      Coordinate[] ring = parcel.geometry().getCoordinates();
      IntStream.range(1, ring.length)
          .forEach(i -> edges.add(new LineSegment(ring[i - 1], ring[i])));
    }
    QueryPoints near = QueryPoints.nearBorders(few, 1e-6, 500, 1);
    List<Coordinate> points =
        IntStream.range(0, 500).mapToObj(i -> new Coordinate(near.x(i), near.y(i))).toList();
    assertThat(points).allMatch(point -> edges.stream().anyMatch(e -> e.distance(point) < 1e-5));
    assertThat(edges).allMatch(edge -> points.stream().anyMatch(p -> edge.distance(p) < 1e-5));
  }

  @Test
  void zonesLieAsDeepAsTheySay() {
    List<Region> zones = Zones.make(1000, 5, 1);
    Envelope centres = new Envelope();
    zones.forEach(zone -> centres.expandToInclude(zone.geometry().getEnvelopeInternal().centre()));
    double area = zones.stream().mapToDouble(zone -> zone.geometry().getArea()).sum();
    assertThat(area / centres.getArea()).isBetween(4.7, 5.3);
    assertThat(zones).allMatch(zone -> zone.geometry().isValid());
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
