package org.pointlocation.cli.source;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.util.Arrays;

/** A growing list of vertices, laid out as the arrays of a {@link Shape} are. */
public final class Vertices {
  private double[] xyzm = new double[8 * XYZM];
  private int length;

  /** Appends a vertex. */
  public void add(double x, double y, double z, double m) {
    if (length == xyzm.length) {
      xyzm = Arrays.copyOf(xyzm, 2 * length);
    }
    xyzm[length++] = x;
    xyzm[length++] = y;
    xyzm[length++] = z;
    xyzm[length++] = m;
  }

  /** Appends the vertex whose x is at {@code from[at]}. */
  public void add(double[] from, int at) {
    add(from[at], from[at + 1], from[at + 2], from[at + 3]);
  }

  /** Appends that vertex unless the list ends there already, as where two stretches meet. */
  public void join(double[] from, int at) {
    if (length == 0 || xyzm[length - XYZM] != from[at] || xyzm[length - XYZM + 1] != from[at + 1]) {
      add(from, at);
    }
  }

  /** The number of vertices. */
  public int size() {
    return length / XYZM;
  }

  /** Returns the vertices, and empties the list. */
  public double[] drain() {
    double[] all = Arrays.copyOf(xyzm, length);
    length = 0;
    return all;
  }
}
