package org.pointlocation.benchmark.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Envelope;

/** A square grid of districts, each of which draws its own towns and sites from the seed. */
final class Districts {
  private static final double WEST = 2_480_000;
  private static final double SOUTH = 1_070_000;

  /** The mean parcel is a hectare. */
  private static final double MEAN_PARCEL_SIDE = 100;

  private static final int MIN_DISTRICT_SITES = 10_000;
  private static final double TOWN_SHARE = 0.85;

  /** Each town of a district has half the parcels of the one before; the last two are equal. */
  private static final int TOWNS = 4;

  /** The spread of a town that had all the town parcels, as a part of the district's side. */
  private static final double TOWN_SPREAD = 0.08;

  /**
   * How far beyond a district its cells look for neighbours, as a part of its side. A circle of
   * that diameter holds about a hundred rural sites, and {@link Voronoi} fails if it is not enough.
   */
  private static final double HALO = 0.3;

  private final int count;
  private final long seed;
  private final int perSide;
  private final double side;

  Districts(int count, long seed) {
    this.count = count;
    this.seed = seed;
    perSide = Math.max(1, (int) Math.sqrt((double) count / MIN_DISTRICT_SITES));
    side = Math.ceil(MEAN_PARCEL_SIDE * Math.sqrt(count) / perSide);
  }

  Envelope extent() {
    return new Envelope(WEST, WEST + perSide * side, SOUTH, SOUTH + perSide * side);
  }

  List<Site> sites(int district) {
    Random random = new Random(new SplittableRandom(seed * count + district).nextLong());
    int all = perSide * perSide;
    int size = count / all + (district < count % all ? 1 : 0);
    Envelope box = box(district);
    List<Site> sites = new ArrayList<>(size);
    for (int town = 1; town <= TOWNS; town++) {
      double share = Math.scalb(1.0, -Math.min(town, TOWNS - 1));
      double spread = side * TOWN_SPREAD * Math.sqrt(share);
      Site centre = uniform(box, random);
      int end = sites.size() + (int) (size * TOWN_SHARE * share);
      while (sites.size() < end) {
        double x = centre.x() + spread * random.nextGaussian();
        double y = centre.y() + spread * random.nextGaussian();
        if (box.contains(x, y)) {
          sites.add(new Site(x, y));
        }
      }
    }
    while (sites.size() < size) {
      sites.add(uniform(box, random));
    }
    return sites;
  }

  /** The diagram of all sites that can shape a district's cells. */
  Voronoi diagram(int district) {
    Envelope window = box(district);
    window.expandBy(HALO * side);
    List<Site> near = new ArrayList<>();
    for (int other = 0; other < perSide * perSide; other++) {
      if (box(other).intersects(window)) {
        sites(other).stream()
            .filter(site -> window.contains(site.x(), site.y()))
            .forEach(near::add);
      }
    }
    double reach = perSide == 1 ? Double.POSITIVE_INFINITY : HALO * side;
    return new Voronoi(near, window.intersection(extent()), extent(), reach);
  }

  private Envelope box(int district) {
    int row = district / perSide;
    double west = WEST + (district % perSide) * side;
    double south = SOUTH + row * side;
    return new Envelope(west, west + side, south, south + side);
  }

  private static Site uniform(Envelope box, Random random) {
    return new Site(
        box.getMinX() + random.nextDouble() * box.getWidth(),
        box.getMinY() + random.nextDouble() * box.getHeight());
  }
}
