package org.pointlocation.cli.source;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file of polygon features. It can be read any number of times, and is never held in memory. */
public interface PolygonSource {
  /** The name of the layer that the file holds. */
  String name();

  /** Starts at the first feature. */
  FeatureCursor read() throws IOException;

  /** The attributes that the file declares, in order. Complete once it has been read. */
  Map<String, FieldType> declaredFields();

  /** Whether the format lets no value be of another type than its attribute declares. */
  default boolean keepsDeclaredTypes() {
    return false;
  }

  /** The CRS that the file states, as a code or as WKT. Known once it has been read. */
  @Nullable String crs();

  /** What shows that the file is only a part of a paged reply, or null. Known once it is read. */
  default @Nullable String partial() {
    return null;
  }

  /** Whether the format means longitude and latitude on WGS 84 when it states no CRS. */
  default boolean defaultsToWgs84() {
    return false;
  }

  /** The name by which {@code --id-field} can ask for the features' own ids, if they have any. */
  default @Nullable String ownIdName() {
    return null;
  }
}
