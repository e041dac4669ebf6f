package org.pointlocation.benchmark.data;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * A made-up cadastre: the Voronoi cells of seeded sites, most of them in towns, cut off at a
 * square. The cells cover the square without gaps or overlaps, and neighbours share their vertices
 * bit for bit. A ring has seven coordinates on average, the closing one included.
 *
 * <p>Cells are made one district at a time, so the heap needed does not grow with their number.
 * Coordinates are metres, of the size that the Swiss grid has.
 */
public final class Parcels implements Iterable<Region> {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final int count;
  private final Districts districts;

  public Parcels(int count, long seed) {
    if (count < 1) {
      throw new IllegalArgumentException("The number of parcels must be positive, not " + count);
    }
    this.count = count;
    this.districts = new Districts(count, seed);
  }

  /** The square that the parcels cover. */
  public Envelope extent() {
    return districts.extent();
  }

  @Override
  public Iterator<Region> iterator() {
    return new Iterator<>() {
      private int number;
      private int district;
      private List<Site> sites = districts.sites(0);
      private Voronoi diagram = districts.diagram(0);
      private int index;

      @Override
      public boolean hasNext() {
        return number < count;
      }

      @Override
      public Region next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (index == sites.size()) {
          district++;
          sites = districts.sites(district);
          diagram = districts.diagram(district);
          index = 0;
        }
        Region parcel =
            new Region(
                number,
                "parcel " + number,
                GEOMETRIES.createPolygon(diagram.cell(sites.get(index++))));
        number++;
        return parcel;
      }
    };
  }
}
