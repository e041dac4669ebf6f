package org.pointlocation.cli.format.topojson;

import static org.pointlocation.cli.source.Polygons.XYZM;

import java.io.IOException;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.format.json.Json;

/**
 * A topology's {@code transform}. With one, positions are whole steps on a grid, and each in an arc
 * is counted from the one before it. Without one they are coordinates.
 */
final class Quantization {
  private double[] scale = {};
  private double[] translate = {};

  /** Reads the member's value. */
  void read(Json json) throws IOException {
    boolean stated = json.isObject();
    json.members(
        member -> {
          switch (member) {
            case "scale" -> scale = json.position();
            case "translate" -> translate = json.position();
            default -> {}
          }
        });
    if (stated && (scale.length == 0 || translate.length == 0)) {
      throw new InputException("the \"transform\" lacks its scale or translation");
    }
  }

  /** Turns an arc's positions into coordinates. The sums are exact, so arcs meet exactly. */
  void decodeArc(double[] xyzm) {
    for (int at = XYZM; scale.length > 0 && at < xyzm.length; at += XYZM) {
      xyzm[at] += xyzm[at - XYZM];
      xyzm[at + 1] += xyzm[at + 1 - XYZM];
    }
    decodePoints(xyzm);
  }

  /** Turns the positions of points into coordinates. */
  void decodePoints(double[] xyzm) {
    for (int at = 0; scale.length > 0 && at < xyzm.length; at += XYZM) {
      xyzm[at] = xyzm[at] * scale[0] + translate[0];
      xyzm[at + 1] = xyzm[at + 1] * scale[1] + translate[1];
    }
  }
}
