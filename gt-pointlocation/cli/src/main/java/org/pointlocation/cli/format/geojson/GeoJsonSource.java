package org.pointlocation.cli.format.geojson;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.format.json.GeoJsonLike;
import org.pointlocation.cli.source.FeatureCursor;
import org.pointlocation.cli.source.SourceFile;

/**
 * A file of GeoJSON or JSON-FG objects: one FeatureCollection as a rule, but also a sequence or an
 * array of features or bare geometries.
 */
public final class GeoJsonSource implements GeoJsonLike {
  private final SourceFile file;
  private @Nullable String crs;
  private @Nullable String partial;
  private @Nullable Places places;

  /** Reads nothing yet. */
  public GeoJsonSource(SourceFile file) {
    this.file = file;
  }

  /** Notes a "crs" member. */
  void setCrs(@Nullable String stated) {
    crs = stated == null ? crs : stated;
  }

  void setPartial(@Nullable String reason) {
    partial = reason;
  }

  /** The choice among JSON-FG's geometries, whose pass is made when a first place is met. */
  Places places() throws IOException {
    if (places == null) {
      places = Places.of(file);
    }
    return places;
  }

  @Override
  public String name() {
    return file.stem();
  }

  @Override
  public FeatureCursor read() throws IOException {
    return new GeoJsonCursor(this, file);
  }

  @Override
  public @Nullable String crs() {
    return places != null && places.areUsed() ? places.crs() : crs;
  }

  @Override
  public @Nullable String partial() {
    return partial;
  }
}
