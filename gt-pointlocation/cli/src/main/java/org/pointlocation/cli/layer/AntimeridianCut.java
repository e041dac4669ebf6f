package org.pointlocation.cli.layer;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.cli.source.Polygons;
import org.pointlocation.cli.source.Vertices;

/**
 * Cuts one polygon where its rings {@linkplain Antimeridian#jumps jump} between the sides of the
 * map, which are at ±180°, or at 0° and 360° if it has such longitudes.
 *
 * <p>The rings fall into chains, each from a side to a side. Going north along the antimeridian,
 * the crossings lead in and out of the polygon by turns, so the chains' ends are joined in pairs on
 * both sides. If one crossing is left over, the polygon holds a pole, and its two ends are joined
 * around that. This needs neither a winding order nor a valid polygon. Every vertex off the cut
 * keeps its bits, and neighbours get the same new vertex on an edge that they share.
 */
final class AntimeridianCut {
  /** Where a chain meets a side of the map. */
  private static final class End {
    final double[] vertex;

    /** The chain's vertices, from this end to the other. */
    final List<double[]> chain = new ArrayList<>();

    @Nullable End otherEnd;

    /** The end to which the ring goes on along the side, and the corners on the way there. */
    @Nullable End partner;

    List<double[]> corners = List.of();
    boolean taken;

    End(double[] vertex) {
      this.vertex = vertex;
    }
  }

  private record Crossing(End east, End west) {}

  private final double east;
  private final List<Crossing> crossings = new ArrayList<>();

  /** The latitude of the pole that a ring goes round; 0 if none does. */
  private double pole;

  private AntimeridianCut(double east) {
    this.east = east;
  }

  /** The geometry in parts that stay on the map; the same object if no ring jumps. */
  static @Nullable Geometry apply(@Nullable Geometry geometry) {
    if (geometry == null || Antimeridian.crossing(geometry) == null) {
      return geometry;
    }
    List<Polygon> parts = new ArrayList<>();
    for (Polygon part : Polygons.parts(geometry)) {
      double east = part.getEnvelopeInternal().getMaxX() > 180 + Antimeridian.SLACK ? 360 : 180;
      boolean onMap = part.getEnvelopeInternal().getMinX() >= east - 360 - Antimeridian.SLACK;
      boolean cuts = onMap && Antimeridian.crossing(part) != null;
      parts.addAll(cuts ? new AntimeridianCut(east).cut(part) : List.of(part));
    }
    return geometry instanceof Polygon && parts.size() == 1
        ? parts.get(0)
        : Polygons.multiPolygon(parts);
  }

  private List<Polygon> cut(Polygon polygon) {
    List<LinearRing> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    for (int i = 0; i <= polygon.getNumInteriorRing(); i++) {
      LinearRing ring =
          withoutTouches(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1));
      List<Integer> jumps = Antimeridian.jumps(ring.getCoordinateSequence());
      if (jumps.isEmpty()) {
        (i == 0 ? shells : holes).add(ring);
      } else {
        addChains(ring.getCoordinateSequence(), jumps);
      }
    }
    pairEnds();
    // A hole that is cut becomes a bay of the shell, unless the shell stays whole.
    (shells.isEmpty() ? shells : holes).addAll(joinChains());
    return withHoles(shells, holes);
  }

  /** A ring that touches the cut with a vertex written for the far side does not cross it. */
  private LinearRing withoutTouches(LinearRing given) {
    CoordinateSequence ring = given.getCoordinateSequence();
    int size = ring.size() - 1;
    Vertices mended = new Vertices();
    for (int i = 0; i <= size; i++) {
      double[] vertex = vertex(ring, i);
      boolean alone =
          Math.abs(ring.getX((i + size - 1) % size) - vertex[0]) > 180
              && Math.abs(ring.getX((i + 1) % size) - vertex[0]) > 180;
      if (alone && (vertex[0] == east || vertex[0] == east - 360)) {
        vertex[0] = vertex[0] == east ? east - 360 : east;
      }
      mended.add(vertex, 0);
    }
    return Polygons.ring(mended.drain());
  }

  private void addChains(CoordinateSequence ring, List<Integer> jumps) {
    List<End> arrivals = new ArrayList<>();
    List<End> departures = new ArrayList<>();
    for (int edge : jumps) {
      double[] from = vertex(ring, edge);
      double[] to = vertex(ring, edge + 1);
      boolean eastwards = from[0] > to[0];
      Crossing crossing = eastwards ? crossing(from, to) : crossing(to, from);
      crossings.add(crossing);
      arrivals.add(eastwards ? crossing.east() : crossing.west());
      departures.add(eastwards ? crossing.west() : crossing.east());
    }
    int vertices = ring.size() - 1;
    for (int i = 0; i < jumps.size(); i++) {
      int next = (i + 1) % jumps.size();
      End start = departures.get(i);
      End end = arrivals.get(next);
      start.chain.add(start.vertex);
      for (int v = jumps.get(i) + 1; v <= jumps.get(next) + (next == 0 ? vertices : 0); v++) {
        start.chain.add(vertex(ring, v % vertices));
      }
      start.chain.add(end.vertex);
      end.chain.addAll(start.chain);
      Collections.reverse(end.chain);
      start.otherEnd = end;
      end.otherEnd = start;
    }
    if (jumps.size() % 2 == 1 && pole == 0) {
      pole = nearerPole(ring);
    }
  }

  private static double[] vertex(CoordinateSequence ring, int i) {
    return new double[] {ring.getX(i), ring.getY(i), ring.getZ(i), ring.getM(i)};
  }

  /** Always reckoned from the vertex near the map's east side, whichever way the ring runs. */
  private Crossing crossing(double[] nearEast, double[] nearWest) {
    double before = Math.max(0, east - nearEast[0]);
    double after = Math.max(0, nearWest[0] - (east - 360));
    double[] at = (after == 0 && before > 0 ? nearWest : nearEast).clone();
    for (int i = 1; i < XYZM && before > 0 && after > 0; i++) {
      at[i] += (nearWest[i] - nearEast[i]) * (before / (before + after));
    }
    return new Crossing(new End(moved(at, east, at[1])), new End(moved(at, east - 360, at[1])));
  }

  private static double[] moved(double[] vertex, double x, double y) {
    return new double[] {x, y, vertex[2], vertex[3]};
  }

  /** The pole on the smaller side of a ring that goes round the globe. */
  private static double nearerPole(CoordinateSequence ring) {
    double turn = 0;
    double weighted = 0;
    for (int i = 1; i < ring.size(); i++) {
      double step = Math.IEEEremainder(ring.getX(i) - ring.getX(i - 1), 360);
      turn += step;
      weighted += step * Math.sin(Math.toRadians((ring.getY(i) + ring.getY(i - 1)) / 2));
    }
    return weighted * turn < 0 ? -90 : 90;
  }

  private void pairEnds() {
    crossings.sort(Comparator.comparingDouble(crossing -> crossing.east().vertex[1]));
    List<Crossing> paired = new ArrayList<>(crossings);
    if (paired.size() % 2 == 1) {
      Crossing last = paired.remove(pole < 0 ? 0 : paired.size() - 1);
      double[] eastCorner = moved(last.east().vertex, east, pole);
      double[] westCorner = moved(last.west().vertex, east - 360, pole);
      pair(last.east(), last.west());
      last.east().corners = List.of(eastCorner, westCorner);
      last.west().corners = List.of(westCorner, eastCorner);
    }
    for (int i = 0; i < paired.size(); i += 2) {
      pair(paired.get(i).east(), paired.get(i + 1).east());
      pair(paired.get(i).west(), paired.get(i + 1).west());
    }
  }

  private static void pair(End a, End b) {
    a.partner = b;
    b.partner = a;
  }

  private List<LinearRing> joinChains() {
    List<LinearRing> rings = new ArrayList<>();
    for (Crossing crossing : crossings) {
      for (End first : List.of(crossing.east(), crossing.west())) {
        List<double[]> ring = new ArrayList<>();
        End start = first;
        while (start != null && !start.taken && start.otherEnd != null) {
          End end = start.otherEnd;
          start.taken = true;
          end.taken = true;
          ring.addAll(start.chain);
          ring.addAll(end.corners);
          start = end.partner;
        }
        ring.add(first.vertex);
        // A ring that only touched the antimeridian leaves a piece without width beyond it.
        if (ring.stream().anyMatch(vertex -> vertex[0] != first.vertex[0])) {
          addRing(ring, rings);
        }
      }
    }
    return rings;
  }

  private static void addRing(List<double[]> vertices, List<LinearRing> rings) {
    Vertices ring = new Vertices();
    vertices.forEach(vertex -> ring.join(vertex, 0));
    if (ring.size() > LinearRing.MINIMUM_VALID_SIZE) {
      rings.add(Polygons.ring(ring.drain()));
    }
  }

  /** Gives each hole to the shell that holds it, or else to the first. */
  private static List<Polygon> withHoles(List<LinearRing> shells, List<LinearRing> holes) {
    List<Polygon> parts = new ArrayList<>();
    List<LinearRing> homeless = holes;
    for (int i = shells.size() - 1; i >= 0; i--) {
      var shell = new IndexedPointInAreaLocator(shells.get(i));
      List<LinearRing> rings = new ArrayList<>(List.of(shells.get(i)));
      List<LinearRing> others = new ArrayList<>();
      for (LinearRing hole : homeless) {
        (i == 0 || holds(shell, hole) ? rings : others).add(hole);
      }
      homeless = others;
      parts.add(0, Polygons.polygon(rings));
    }
    return parts;
  }

  private static boolean holds(IndexedPointInAreaLocator shell, LinearRing hole) {
    int location = Location.BOUNDARY;
    for (int i = 0; i < hole.getNumPoints() && location == Location.BOUNDARY; i++) {
      location = shell.locate(hole.getCoordinateN(i));
    }
    return location == Location.INTERIOR;
  }
}
