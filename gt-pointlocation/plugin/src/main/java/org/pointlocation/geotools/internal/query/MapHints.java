package org.pointlocation.geotools.internal.query;

import java.awt.RenderingHints;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.util.ScreenMap;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.pointlocation.geotools.internal.plan.Row;
import org.pointlocation.geotools.internal.schema.LayerType;
import org.pointlocation.geotools.internal.view.LayerView;

/**
 * What a renderer's hints allow a query to leave out. Filters still see the stored geometry, and
 * counts and bounds ignore the hints.
 *
 * @param tolerance how far, in stored units, an outline may move; 0 for not at all
 * @param valid whether a generalised geometry must be a valid one
 * @param screen the pixels that features smaller than a pixel have taken so far
 */
public record MapHints(double tolerance, boolean valid, @Nullable ScreenMap screen) {
  /** The hints that are honoured. */
  public static final Set<RenderingHints.Key> KEYS =
      Set.of(
          Hints.GEOMETRY_SIMPLIFICATION,
          Hints.GEOMETRY_DISTANCE,
          Hints.GEOMETRY_GENERALIZATION,
          Hints.SCREENMAP);

  static final MapHints NONE = new MapHints(0, false, null);

  static MapHints of(@Nullable Hints hints) {
    if (hints == null || hints.isEmpty()) {
      return NONE;
    }
    double tolerance =
        Stream.of(
                Hints.GEOMETRY_SIMPLIFICATION,
                Hints.GEOMETRY_DISTANCE,
                Hints.GEOMETRY_GENERALIZATION)
            .mapToDouble(
                key -> hints.get(key) instanceof Number distance ? distance.doubleValue() : 0)
            .filter(distance -> distance > 0 && Double.isFinite(distance))
            .min()
            .orElse(0);
    return new MapHints(
        tolerance,
        hints.containsKey(Hints.GEOMETRY_GENERALIZATION),
        hints.get(Hints.SCREENMAP) instanceof ScreenMap screen ? screen : null);
  }

  /** The rows that are to be drawn, each with the geometry to draw. */
  Rows apply(Rows rows, LayerView view, LayerType type, GeometryFactory factory) {
    if (tolerance == 0 && screen == null) {
      return rows;
    }
    return () -> {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (screen == null || row.box().isNull() || !screen.canSimplify(row.box())) {
          if (tolerance > 0) {
            row.substitute(generalised(view, row.number(), factory));
          }
          return row;
        } else if (takesPixel(screen, row.box())) {
          Envelope box = row.box();
          Class<?> binding = type.featureType().getGeometryDescriptor().getType().getBinding();
          row.substitute(
              screen.getSimplifiedShape(
                  box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), factory, binding));
          return row;
        }
      }
      return null;
    };
  }

  /** Null stands for the stored geometry, which is also what a repair that fails falls back on. */
  private @Nullable Geometry generalised(LayerView view, int number, GeometryFactory factory) {
    Geometry geometry = view.generalised(number, tolerance, factory);
    if (!valid || geometry == null || geometry.isValid()) {
      return geometry;
    }
    Geometry repaired = GeometryFixer.fix(geometry);
    return !repaired.isEmpty() && repaired.getClass() == geometry.getClass() ? repaired : null;
  }

  private static boolean takesPixel(ScreenMap screen, Envelope box) {
    try {
      return !screen.checkAndSet(box);
    } catch (TransformException offTheMap) {
      // The renderer decides what becomes of a feature that it cannot place.
      return true;
    }
  }
}
