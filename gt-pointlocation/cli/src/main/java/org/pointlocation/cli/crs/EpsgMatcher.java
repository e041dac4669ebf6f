package org.pointlocation.cli.crs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.measure.quantity.Length;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.projection.MapProjection;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.crs.EpsgCatalog.Entry;
import org.pointlocation.server.datum.Reprojection;
import si.uom.SI;

/**
 * Finds the EPSG system that WKT without a code describes, as ESRI's {@code .prj} files are.
 *
 * <p>Only a name tells datums on one ellipsoid apart, so the datum is found by name. Names merely
 * order the projected systems on it: one is accepted if it maps points of its area to the same
 * coordinates as the WKT does, or if both its name and its parameters are the same. The latter is
 * for the systems whose ESRI text GeoTools reads otherwise, such as Krovak and those on the Paris
 * meridian.
 */
final class EpsgMatcher {
  /** In metres. Rounding a parameter moves the Swiss projection by a decimetre. */
  private static final double TOLERANCE = 0.25;

  /** In metres. A system this near ends the search. */
  private static final double INDISTINGUISHABLE = 0.002;

  private static final double METRES_PER_DEGREE = 111_000;
  private static final Logger LOGGER = Logger.getLogger(EpsgMatcher.class.getName());

  /** For units and parameters, which files write with ten digits or more. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** Building a system takes some milliseconds, and the right one is near the front. */
  private static final int MOST_CANDIDATES = 40;

  private EpsgMatcher() {}

  static @Nullable CoordinateReferenceSystem find(CoordinateReferenceSystem crs)
      throws FactoryException {
    GeographicCRS base =
        crs instanceof ProjectedCRS projected
            ? projected.getBaseCRS()
            : crs instanceof GeographicCRS geographic ? geographic : null;
    if (base == null) {
      return null;
    }
    List<Entry> candidates = namedLike(base);
    if (crs instanceof ProjectedCRS projected) {
      candidates = projectedOn(candidates, projected);
    }
    return nearest(candidates.subList(0, Math.min(candidates.size(), MOST_CANDIDATES)), crs);
  }

  private static List<Entry> namedLike(GeographicCRS base) throws FactoryException {
    Set<String> names = new HashSet<>();
    names.add(bare(base.getName().getCode()));
    names.add(bare(base.getDatum().getName().getCode()));
    base.getDatum().getAlias().forEach(alias -> names.add(bare(alias.tip().toString())));
    List<Entry> official = named(names, EpsgCatalog.geographicNames());
    if (!official.isEmpty()) {
      return official;
    }
    List<Entry> renamed = named(names, EpsgCatalog.geographicAliases());
    return renamed.size() == 1 ? renamed : List.of();
  }

  private static List<Entry> named(Set<String> names, List<Entry> entries) {
    return entries.stream()
        .filter(entry -> names.contains(bare(entry.name())))
        .map(entry -> new Entry(entry.code(), ""))
        .distinct()
        .sorted(Comparator.comparingInt(Entry::code))
        .toList();
  }

  private static List<Entry> projectedOn(List<Entry> bases, ProjectedCRS crs)
      throws FactoryException {
    double metres = parameters(crs).getOrDefault("false_easting", 0.0);
    double inUnit = metres / metresPerUnit(crs);
    List<Entry> found = new ArrayList<>();
    for (Entry base : bases) {
      found.addAll(EpsgCatalog.projectedOn(base.code(), metres, inUnit));
    }
    List<String> wanted = words(crs.getName().getCode());
    found.sort(
        Comparator.comparingDouble((Entry entry) -> -likeness(wanted, words(entry.name())))
            .thenComparingInt(Entry::code));
    return found;
  }

  private static double metresPerUnit(ProjectedCRS crs) {
    return crs.getCoordinateSystem()
        .getAxis(0)
        .getUnit()
        .asType(Length.class)
        .getConverterTo(SI.METRE)
        .convert(1.0);
  }

  /** Makes "GCS_ETRS_1989" and "ETRS89" the same, and keeps "CH1903+" apart from "CH1903". */
  private static String bare(String name) {
    return String.join("", words(name.replaceFirst("^(GCS|D)_", "").replaceFirst(" v1$", "")));
  }

  private static List<String> words(String name) {
    String spaced =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9+]|(?<=[a-z])(?=\\d)|(?<=\\d)(?=[a-z])", " ")
            .replaceAll("\\b19(?=\\d\\d\\b)|\\b(datum|ensemble|of)\\b", "");
    return List.of(spaced.strip().split(" +"));
  }

  /** The share of their words that two names have in common. */
  private static double likeness(List<String> a, List<String> b) {
    return (double) b.stream().distinct().filter(a::contains).count() / (a.size() + b.size());
  }

  /** Belgium has two systems that are centimetres apart, so a fair match is not yet the answer. */
  private static @Nullable CoordinateReferenceSystem nearest(
      List<Entry> candidates, CoordinateReferenceSystem crs) {
    CoordinateReferenceSystem best = null;
    double least = TOLERANCE;
    for (int i = 0; i < candidates.size() && least > INDISTINGUISHABLE; i++) {
      try {
        CoordinateReferenceSystem known = CRS.decode("EPSG:" + candidates.get(i).code(), true);
        double deviation = deviation(known, crs);
        if (deviation < least) {
          best = known;
          least = deviation;
        }
      } catch (FactoryException | TransformException | IllegalArgumentException unusable) {
        // The last comes from a point far outside the projection, if assertions are on.
        LOGGER.log(Level.FINE, "Cannot compare with EPSG:" + candidates.get(i).code(), unusable);
      }
    }
    return best;
  }

  /** How far apart the two systems put a point, in about metres; infinite if they are unlike. */
  private static double deviation(CoordinateReferenceSystem known, CoordinateReferenceSystem crs)
      throws FactoryException, TransformException {
    if (known instanceof ProjectedCRS first && crs instanceof ProjectedCRS second) {
      if (!close(metresPerUnit(first), metresPerUnit(second))) {
        return Double.POSITIVE_INFINITY;
      }
      if (bare(first.getName().getCode()).equals(bare(second.getName().getCode()))
          && sameParameters(first, second)) {
        return 0;
      }
    }
    GeographicBoundingBox area = CRS.getGeographicBoundingBox(known);
    if (area == null || !sameShape(datum(known), datum(crs))) {
      return Double.POSITIVE_INFINITY;
    }
    double[] expected = project(area, known);
    double[] actual = project(area, crs);
    double widest = 0;
    for (int i = 0; i < expected.length; i++) {
      widest = Math.max(widest, Math.abs(expected[i] - actual[i]));
    }
    return widest
        * (crs instanceof ProjectedCRS projected ? metresPerUnit(projected) : METRES_PER_DEGREE);
  }

  private static boolean sameParameters(ProjectedCRS known, ProjectedCRS crs) {
    Map<String, Double> given = parameters(crs);
    return parameters(known).entrySet().stream()
        .allMatch(p -> close(p.getValue(), given.getOrDefault(p.getKey(), Double.NaN)));
  }

  /** The projection's parameters as GeoTools computes with them, in metres and degrees. */
  private static Map<String, Double> parameters(ProjectedCRS crs) {
    Map<String, Double> values = new HashMap<>();
    MapProjection projection = CRS.getMapProjection(crs);
    if (projection != null) {
      for (GeneralParameterValue parameter : projection.getParameterValues().values()) {
        if (parameter instanceof ParameterValue<?> p && p.getValue() instanceof Double value) {
          values.put(p.getDescriptor().getName().getCode(), value);
        }
      }
    }
    return values;
  }

  private static boolean close(double a, double b) {
    return Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.abs(a);
  }

  private static GeodeticDatum datum(CoordinateReferenceSystem crs) {
    return crs instanceof ProjectedCRS p ? p.getDatum() : ((GeographicCRS) crs).getDatum();
  }

  private static boolean sameShape(GeodeticDatum a, GeodeticDatum b) {
    return Math.abs(polarRadius(a) - polarRadius(b)) <= TOLERANCE
        && Math.abs(Reprojection.meridian(a) - Reprojection.meridian(b)) * METRES_PER_DEGREE
            <= TOLERANCE;
  }

  private static double polarRadius(GeodeticDatum datum) {
    var ellipsoid = datum.getEllipsoid();
    return ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(ellipsoid.getSemiMinorAxis());
  }

  /** Two points well inside the area, from degrees on the system's own datum to its coordinates. */
  private static double[] project(GeographicBoundingBox area, CoordinateReferenceSystem crs)
      throws FactoryException, TransformException {
    double west = area.getWestBoundLongitude() - Reprojection.meridian(datum(crs));
    double width = (area.getEastBoundLongitude() - area.getWestBoundLongitude() + 720) % 360;
    double south = area.getSouthBoundLatitude();
    double height = area.getNorthBoundLatitude() - south;
    double[] points = {
      Math.IEEEremainder(west + 0.3 * width, 360), south + 0.3 * height,
      Math.IEEEremainder(west + 0.6 * width, 360), south + 0.8 * height
    };
    GeographicCRS degrees =
        new DefaultGeographicCRS("degrees", datum(crs), DefaultEllipsoidalCS.GEODETIC_2D);
    CRS.findMathTransform(degrees, crs).transform(points, 0, points, 0, 2);
    return points;
  }
}
