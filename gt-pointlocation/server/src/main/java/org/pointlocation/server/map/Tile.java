package org.pointlocation.server.map;

import org.locationtech.jts.geom.Envelope;

/**
 * Draws a map tile by point location alone: each pixel takes the colour of the feature that holds
 * it, and a border shows where neighbouring samples differ. No geometry is read, so a tile costs
 * one to four lookups a pixel whatever the size of the layer or its polygons. A feature smaller
 * than a pixel may be missed.
 *
 * <p>Samples lie on a lattice of half pixels. Its even points are the pixels' centres and are all
 * looked up; four of them bound a <em>cell</em>. The other points are looked up only in cells that
 * a border crosses, to smooth it. Where borders crowd they fade, and are not smoothed.
 */
final class Tile {
  /** Pixels along each side. */
  static final int SIDE = 256;

  /** The colour where there is no feature; the page's background has it too. */
  static final int BACKGROUND = 0xEEF2F5;

  private static final int BORDER = 0x56687A;
  private static final int[] FILLS = {
    0xD3E4CD, 0xF3E6C4, 0xCFE0EC, 0xEBD9D1, 0xDEDAEB, 0xCBE5DF, 0xE6EBC9, 0xF2DDC2
  };

  /** Cells on each side of a pixel over which crowding is judged. */
  private static final int REACH = 3;

  /** Pixels sampled beyond each edge, so that neighbouring tiles agree along it. */
  private static final int MARGIN = REACH + 2;

  private static final int CELLS = SIDE + 2 * MARGIN;
  private static final int LATTICE = 2 * CELLS + 1;

  // Shares of nearby cells that borders cross. One border crosses about a fifth of them.
  private static final double FADE_STARTS = 0.25;
  private static final double FADE_ENDS = 0.9;
  private static final double BORDER_OPACITY = 0.85;

  /** Weights of the three lattice points across a pixel. */
  private static final double[] WEIGHTS = {0.25, 0.5, 0.25};

  private final FaceFinder faces;
  private final Envelope box;
  private final int[] samples = new int[LATTICE * LATTICE];
  private final boolean[] known = new boolean[LATTICE * LATTICE];
  private final boolean[] crossed = new boolean[CELLS * CELLS];

  private Tile(FaceFinder faces, Envelope box) {
    this.faces = faces;
    this.box = box;
  }

  /** The pixels of a box, each 0xRRGGBB, in rows from the north-west. */
  static int[] draw(FaceFinder faces, Envelope box) {
    Tile tile = new Tile(faces, box);
    tile.findCrossedCells();
    int[] pixels = new int[SIDE * SIDE];
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        pixels[row * SIDE + column] = tile.pixel(column + MARGIN, row + MARGIN);
      }
    }
    return pixels;
  }

  /** The colour of a feature, picked by a multiplicative hash so that neighbours tend to differ. */
  static int fill(int feature) {
    int hash = feature * 0x9E3779B1;
    hash = (hash ^ hash >>> 15) * 0x85EBCA6B;
    return feature < 0 ? BACKGROUND : FILLS[(hash >>> 16) % FILLS.length];
  }

  private void findCrossedCells() {
    // By columns: lookups with the same x walk the same blocks of the index.
    for (int i = 0; i < CELLS; i++) {
      for (int j = 0; j < CELLS; j++) {
        int corner = sample(2 * i, 2 * j);
        boolean sameSouth = corner == sample(2 * i, 2 * j + 2);
        boolean sameEast = corner == sample(2 * i + 2, 2 * j);
        boolean sameAcross = corner == sample(2 * i + 2, 2 * j + 2);
        crossed[j * CELLS + i] = !(sameSouth && sameEast && sameAcross);
      }
    }
  }

  /** The colour of the pixel whose centre is the north-west corner of cell (i, j). */
  private int pixel(int i, int j) {
    int centre = sample(2 * i, 2 * j);
    if (crossedShare(i, j, 1) == 0) {
      return fill(centre);
    }
    double crowding = (crossedShare(i, j, REACH) - FADE_STARTS) / (FADE_ENDS - FADE_STARTS);
    double strength = 1 - Math.max(0, crowding);
    if (strength <= 0) {
      return fill(centre);
    }
    // The share of the pixel that lies in other features is one half when a border runs through
    // its centre, and falls to nothing half a pixel away. The neighbours' centres widen that.
    double foreign = 0;
    for (int dj = -1; dj <= 1; dj++) {
      for (int di = -1; di <= 1; di++) {
        double weight = WEIGHTS[di + 1] * WEIGHTS[dj + 1];
        foreign += sample(2 * i + di, 2 * j + dj) == centre ? 0 : 2 * weight;
        foreign += sample(2 * (i + di), 2 * (j + dj)) == centre ? 0 : weight;
      }
    }
    return blend(fill(centre), BORDER, Math.min(1, foreign) * strength * BORDER_OPACITY);
  }

  /** The share of the cells within {@code reach} of a pixel's centre that borders cross. */
  private double crossedShare(int i, int j, int reach) {
    int count = 0;
    for (int row = j - reach; row < j + reach; row++) {
      for (int column = i - reach; column < i + reach; column++) {
        count += crossed[row * CELLS + column] ? 1 : 0;
      }
    }
    return count / (4.0 * reach * reach);
  }

  private int sample(int u, int v) {
    int index = v * LATTICE + u;
    if (!known[index]) {
      known[index] = true;
      samples[index] =
          faces.at(
              box.getMinX() + box.getWidth() * share(u),
              box.getMaxY() - box.getHeight() * share(v));
    }
    return samples[index];
  }

  /** How far across the tile a lattice point lies: 0 at one edge, 1 at the other. */
  private static double share(int lattice) {
    return (lattice / 2.0 - MARGIN + 0.5) / SIDE;
  }

  private static int blend(int under, int over, double opacity) {
    int blended = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double channel = (under >> shift & 0xFF) * (1 - opacity) + (over >> shift & 0xFF) * opacity;
      blended |= (int) Math.round(channel) << shift;
    }
    return blended;
  }
}
