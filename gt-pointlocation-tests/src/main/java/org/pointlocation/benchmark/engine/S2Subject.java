package org.pointlocation.benchmark.engine;

import com.google.common.geometry.S2ContainsPointQuery;
import com.google.common.geometry.S2Point;
import com.google.common.geometry.S2Shape;
import com.google.common.geometry.S2ShapeIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.pointlocation.benchmark.data.Region;

/**
 * S2's shape index on the heap. The plane is laid on one face of S2's cube, where straight edges
 * are geodesics. So S2 gives planar answers, and a lookup needs no trigonometry.
 */
final class S2Subject implements Subject.Locating {
  /** A face is 2 wide, and the layer stays clear of its rim. */
  private static final double WIDTH_ON_FACE = 1.8;

  private final S2ShapeIndex index = new S2ShapeIndex();
  private S2ContainsPointQuery query = new S2ContainsPointQuery(index);
  private Coordinate centre = new Coordinate();
  private double scale;

  @Override
  public void load(List<Region> regions) {
    Envelope extent = Region.extent(regions);
    centre = extent.centre();
    scale = WIDTH_ON_FACE / extent.maxExtent();
    for (Region region : regions) {
      for (Polygon polygon : region.parts()) {
        List<S2Point[]> rings = new ArrayList<>();
        rings.add(project(polygon.getExteriorRing().getCoordinates()));
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          rings.add(project(polygon.getInteriorRingN(hole).getCoordinates()));
        }
        index.add(new Part(region.number(), rings));
      }
    }
    query = new S2ContainsPointQuery(index); // builds the index
  }

  @Override
  public int locate(double x, double y) {
    Iterator<S2Shape> holders = query.getContainingShapes(project(x, y)).iterator();
    return holders.hasNext() ? ((Part) holders.next()).number : -1;
  }

  @Override
  public void locateEach(double x, double y, IntConsumer found) {
    for (S2Shape holder : query.getContainingShapes(project(x, y))) {
      found.accept(((Part) holder).number);
    }
  }

  private S2Point[] project(Coordinate[] ring) {
    return Arrays.stream(ring).map(vertex -> project(vertex.x, vertex.y)).toArray(S2Point[]::new);
  }

  private S2Point project(double x, double y) {
    return S2Point.normalize(new S2Point(1, (x - centre.x) * scale, (y - centre.y) * scale));
  }

  /** A polygon that S2 reads by the even-odd rule, since it says that S2's origin is outside. */
  private static final class Part implements S2Shape {
    private final int number;
    private final S2Point[] from;
    private final S2Point[] to;
    private final int[] ringStarts;

    Part(int number, List<S2Point[]> closedRings) {
      this.number = number;
      int edges = closedRings.stream().mapToInt(ring -> ring.length - 1).sum();
      from = new S2Point[edges];
      to = new S2Point[edges];
      ringStarts = new int[closedRings.size() + 1];
      for (int chain = 0; chain < closedRings.size(); chain++) {
        S2Point[] ring = closedRings.get(chain);
        System.arraycopy(ring, 0, from, ringStarts[chain], ring.length - 1);
        System.arraycopy(ring, 1, to, ringStarts[chain], ring.length - 1);
        ringStarts[chain + 1] = ringStarts[chain] + ring.length - 1;
      }
    }

    @Override
    public int numEdges() {
      return from.length;
    }

    @Override
    public void getEdge(int edge, MutableEdge result) {
      result.set(from[edge], to[edge]);
    }

    @Override
    public boolean hasInterior() {
      return true;
    }

    @Override
    public boolean containsOrigin() {
      return false;
    }

    @Override
    public int numChains() {
      return ringStarts.length - 1;
    }

    @Override
    public int getChainStart(int chain) {
      return ringStarts[chain];
    }

    @Override
    public int getChainLength(int chain) {
      return ringStarts[chain + 1] - ringStarts[chain];
    }

    @Override
    public void getChainEdge(int chain, int offset, MutableEdge result) {
      getEdge(ringStarts[chain] + offset, result);
    }

    @Override
    public S2Point getChainVertex(int chain, int offset) {
      return from[ringStarts[chain] + offset % getChainLength(chain)];
    }

    @Override
    public int dimension() {
      return 2;
    }
  }
}
