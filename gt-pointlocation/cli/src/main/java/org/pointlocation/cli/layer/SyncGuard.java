package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.crs.ReferenceSystems;

/** Refuses a source that would wipe a layer, or fill it with coordinates of another meaning. */
final class SyncGuard {
  private SyncGuard() {}

  /** Judges by the CRS that both state, and by their coordinates, since files are mislabelled. */
  static void requireSameCoordinates(SurveyedSource input, SimpleFeatureSource layer)
      throws IOException {
    String name = layer.getSchema().getTypeName();
    CoordinateReferenceSystem stored = layer.getSchema().getCoordinateReferenceSystem();
    if (ReferenceSystems.isNorthFirst(stored)) {
      throw new InputException(
          "the layer %s has its coordinates north first, and files have them east first"
              .formatted(name));
    }
    Envelope source = input.survey().bounds();
    // A source without coordinates is in every CRS, whatever its format implies.
    CoordinateReferenceSystem given = stored == null || source.isNull() ? null : input.crs();
    if (stored != null && given != null && !ReferenceSystems.same(stored, given)) {
      throw new InputException(
          "the source is in %s and the layer %s in %s. If the source is mislabelled, give --crs."
              .formatted(
                  ReferenceSystems.describe(given), name, ReferenceSystems.describe(stored)));
    }
    Envelope before = Extents.of(layer);
    if (!source.isNull() && unitsDiffer(source, given, before, stored)) {
      String verdicts =
          Extents.fitsDegrees(source)
              ? "look like degrees, and those of the layer %s do not"
              : "are not degrees, and those of the layer %s are";
      throw new InputException(
          "the source's coordinates "
              + verdicts.formatted(name)
              + ". Reproject it, as with ogr2ogr -s_srs and -t_srs, or use import --replace.");
    }
    if (Extents.isLatitudeFirst(stored, source) && !Extents.isLatitudeFirst(stored, before)) {
      throw new InputException("in the source, " + SurveyedSource.LATITUDE_FIRST);
    }
  }

  private static boolean unitsDiffer(
      Envelope source,
      @Nullable CoordinateReferenceSystem given,
      Envelope layer,
      @Nullable CoordinateReferenceSystem stored) {
    if (ReferenceSystems.isLongitudeLatitude(stored)) {
      return Extents.fitsDegrees(layer) && !Extents.fitsDegrees(source);
    }
    boolean shrinks = Extents.fitsDegrees(source) && Extents.isFarBeyondDegrees(layer);
    if (stored != null) {
      return given == null && shrinks;
    }
    // A local grid may start small and grow, so without a CRS the two must also lie apart.
    boolean grows =
        !layer.isNull() && Extents.fitsDegrees(layer) && Extents.isFarBeyondDegrees(source);
    return (shrinks || grows) && !source.intersects(layer);
  }

  /**
   * Judges what the layer is about to lose. A feature that stays without its polygons is as lost to
   * lookups as one that is removed, so both count. A source that is short or has null geometries
   * may be meant; one of points or lines is taken for the wrong file unless a limit admits it.
   */
  static void checkLosses(
      String layer,
      Differences differences,
      Survey source,
      @Nullable RemovalLimit limit,
      Console console) {
    long lost = differences.removed() + differences.emptied();
    String loss = describeLoss(layer, differences);
    if (limit != null && !limit.allows(lost, differences.stored())) {
      throw new InputException(loss + ", and --max-removed is " + limit + ". Nothing was stored.");
    }
    boolean mostGoes = lost > differences.keptWithPolygons();
    if (mostGoes && limit == null && source.isMostlyLeftOut()) {
      throw new InputException(
          loss
              + ": most of its own features are points or lines. Nothing was"
              + " stored. Check --geometry-column and --table, or allow it with --max-removed 100%.");
    }
    if (mostGoes) {
      console.warn(loss + ", so most of the layer goes. --max-removed can refuse such a source.");
    } else if (differences.emptied() > 0) {
      console.warn(loss);
    }
  }

  private static String describeLoss(String layer, Differences differences) {
    List<String> lacks = new ArrayList<>();
    if (differences.removed() > 0) {
      lacks.add(String.format(Locale.ROOT, "%,d", differences.removed()));
    }
    if (differences.emptied() > 0) {
      lacks.add(String.format(Locale.ROOT, "the polygons of %,d", differences.emptied()));
    }
    return "the source lacks %s of the %s of %s"
        .formatted(
            String.join(" and ", lacks), Messages.count(differences.stored(), "feature"), layer);
  }
}
