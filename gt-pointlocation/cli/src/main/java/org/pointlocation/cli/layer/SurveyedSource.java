package org.pointlocation.cli.layer;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.crs.ReferenceSystems;
import org.pointlocation.cli.format.OpenSource;
import org.pointlocation.cli.source.PolygonSource;
import org.pointlocation.cli.source.SourceFeature;
import org.pointlocation.cli.text.Names;

/**
 * An open source with what {@code import} and {@code sync} must know before they write: its {@link
 * Survey}, the names that its attributes get in a layer, and its CRS.
 */
final class SurveyedSource implements Closeable {
  /** The name of an imported layer's geometry attribute. */
  static final String GEOMETRY = "geom";

  static final String LATITUDE_FIRST =
      "the coordinates seem to be latitude first. Swap them with"
          + " ogr2ogr -ct '+proj=axisswap +order=2,1' -s_srs CODE -t_srs CODE NEW OLD.";

  private static final String JOIN_PAGES = "Fetch all pages, and join them in one file with cat.";

  private final OpenSource open;
  private final SourceOptions options;
  private final Console console;
  private final @Nullable CoordinateReferenceSystem chosenCrs;
  private @Nullable Survey survey;

  SurveyedSource(SourceOptions options, Console console) throws IOException {
    this.options = options;
    this.console = console;
    chosenCrs = options.crs() == null ? null : ReferenceSystems.ofOption("--crs", options.crs());
    open = new OpenSource(options.file(console));
  }

  PolygonSource features() {
    return open.source();
  }

  /** The first pass, which is made when first asked for. */
  Survey survey() throws IOException {
    if (survey == null) {
      survey = new Survey(features(), options, console);
    }
    return survey;
  }

  /** The attributes' names in a layer, each with its name in the source, in order. */
  Map<String, String> attributeNames(String geometryName) throws IOException {
    List<String> written = new ArrayList<>(List.of(geometryName));
    written.addAll(survey().fields().keySet());
    List<String> distinct = Names.distinct(written);
    Map<String, String> names = new LinkedHashMap<>();
    for (int i = 1; i < written.size(); i++) {
      names.put(distinct.get(i), written.get(i));
      if (!distinct.get(i).equals(written.get(i))) {
        warn("the attribute \"" + written.get(i) + "\" is stored as " + distinct.get(i));
      }
    }
    return names;
  }

  /** The CRS of the option, else the one that the file states or implies. */
  @Nullable CoordinateReferenceSystem crs() throws IOException {
    if (chosenCrs != null) {
      return chosenCrs;
    }
    boolean fitsDegrees = Extents.fitsDegrees(survey().bounds());
    String stated = features().crs();
    if (stated == null && !(features().defaultsToWgs84() && fitsDegrees)) {
      warn(
          features().defaultsToWgs84()
              ? "the coordinates are not degrees, and no CRS is stated. Name it with --crs."
              : "no CRS is stated. Name it with --crs.");
      return null;
    }
    CoordinateReferenceSystem crs =
        stated == null ? ReferenceSystems.wgs84() : ReferenceSystems.ofSource(stated, this::warn);
    if (ReferenceSystems.isLongitudeLatitude(crs) && !fitsDegrees) {
      warn("its CRS is in degrees, but its coordinates are not. Name the right one with --crs.");
    }
    return crs;
  }

  /** A feature's geometry as it is to be stored. */
  @Nullable Geometry geometry(SourceFeature feature) {
    return options.stored(feature.geometry());
  }

  /** Tells what seems wrong with the coordinates in a layer of this CRS, and what was cut. */
  void checkCoordinates(@Nullable CoordinateReferenceSystem crs) throws IOException {
    Survey seen = survey();
    boolean inDegrees = Extents.isLongitudeLatitude(crs, seen.bounds());
    if (options.splitAntimeridian() && !(inDegrees && Extents.fitsDegrees(seen.bounds()))) {
      throw new InputException("--split-antimeridian needs longitude and latitude in degrees")
          .at(options.path().toString());
    }
    if (Extents.isLatitudeFirst(crs, seen.bounds())) {
      warn(LATITUDE_FIRST);
    }
    if (inDegrees && seen.crossings() > 0) {
      warn(
          "the rings of %s jump across the antimeridian, and so cover the long way round the globe. %s"
              .formatted(
                  Messages.count(seen.crossings(), "feature"),
                  options.splitAntimeridian()
                      ? "They also reach beyond the map, so they are not cut."
                      : "Give --split-antimeridian to cut them there."));
    }
    if (seen.cuts() > 0) {
      console.say("cut " + Messages.count(seen.cuts(), "feature") + " at the antimeridian");
    }
  }

  /** Warns if the surveyed source is one page of a longer reply. */
  void warnIfPartial() {
    String reason = features().partial();
    if (reason != null) {
      warn(partial(reason) + ", so the layer lacks features. " + JOIN_PAGES);
    }
  }

  /** Refuses a surveyed source that is one page of a longer reply. */
  void requireWhole() {
    String reason = features().partial();
    if (reason != null) {
      throw new InputException(partial(reason) + ", and sync would remove the rest. " + JOIN_PAGES)
          .at(options.path().toString());
    }
  }

  private static String partial(String reason) {
    return "this is only a part of a service's reply (" + reason + ")";
  }

  private void warn(String message) {
    console.warn(options.path() + ": " + message);
  }

  @Override
  public void close() throws IOException {
    open.close();
  }
}
