package org.pointlocation.cli.layer;

import java.io.IOException;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.crs.ReferenceSystems;

/** Refuses a source whose coordinates cannot mean what those of the layer mean. */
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
}
