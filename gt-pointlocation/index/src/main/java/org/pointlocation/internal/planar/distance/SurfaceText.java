package org.pointlocation.internal.planar.distance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlocation.store.Measure;

/** Reads the units and the ellipsoid from a CRS's WKT 1, so that measuring needs no GeoTools. */
public final class SurfaceText {
  /** A quoted text; or a word or number, and the bracket that makes it a keyword; or an end. */
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|([\\w.+-]++)\\s*+([\\[(])?|([\\])])");

  /** A keyword with what its brackets hold, less the texts. */
  private record Element(String keyword, List<String> values, List<Element> children) {
    Element(String keyword) {
      this(keyword, new ArrayList<>(), new ArrayList<>());
    }

    /** The first child with a keyword, or else an element that holds nothing. */
    Element child(String wanted) {
      return children.stream()
          .filter(child -> child.keyword.equals(wanted))
          .findFirst()
          .orElse(new Element(wanted));
    }

    /** A value as a number, or NaN if it is missing or no number. */
    double number(int index) {
      try {
        return index < values.size() ? Double.parseDouble(values.get(index)) : Double.NaN;
      } catch (NumberFormatException notANumber) {
        return Double.NaN;
      }
    }
  }

  private SurfaceText() {}

  /** The surface that a CRS describes, or {@link Surface#UNITLESS} if it does not say. */
  public static Surface read(String wkt, boolean northFirst) {
    Element root = new Element("");
    Deque<Element> open = new ArrayDeque<>(List.of(root));
    for (Matcher token = TOKEN.matcher(wkt); token.find(); ) {
      if (token.group(2) != null) {
        Element element = new Element(token.group(1));
        open.element().children().add(element);
        open.push(element);
      } else if (token.group(1) != null) {
        open.element().values().add(token.group(1));
      } else if (token.group(3) != null && open.size() > 1) {
        open.pop();
      }
    }
    Surface surface = ofFirstChild(root, northFirst);
    return surface == null ? Surface.UNITLESS : surface;
  }

  private static @Nullable Surface ofFirstChild(Element parent, boolean northFirst) {
    if (parent.children().isEmpty()) {
      return null;
    }
    Element crs = parent.children().get(0);
    double unit = crs.child("UNIT").number(0);
    return switch (crs.keyword()) {
      case "COMPD_CS" -> ofFirstChild(crs, northFirst);
      case "PROJCS", "LOCAL_CS" -> unit > 0 ? new Surface.Plane(unit, Measure.PROJECTED) : null;
      case "GEOGCS" -> ellipsoid(crs.child("DATUM").child("SPHEROID"), unit, northFirst);
      default -> null;
    };
  }

  private static @Nullable Surface ellipsoid(
      Element spheroid, double radiansPerUnit, boolean northFirst) {
    double radius = spheroid.number(0);
    double inverseFlattening = spheroid.number(1);
    if (!(radius > 0 && radiansPerUnit > 0)) {
      return null;
    }
    // The degree is written with 15 digits or so, yet -180 and 180 must be exactly a turn apart.
    double turn = 2 * Math.PI / radiansPerUnit;
    return new Surface.Ellipsoid(
        radius,
        inverseFlattening > 1 ? 1 / inverseFlattening : 0,
        Math.abs(turn - Math.rint(turn)) < 1e-6 ? Math.rint(turn) : turn,
        northFirst);
  }
}
