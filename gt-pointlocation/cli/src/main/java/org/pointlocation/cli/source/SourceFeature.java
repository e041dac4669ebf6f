package org.pointlocation.cli.source;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A feature of a file, ready to be stored or looked up.
 *
 * @param ownId the id that the file gives it, apart from its attributes
 * @param geometry a Polygon or MultiPolygon with finite coordinates, or {@link Points}
 * @param values its attributes by name, each of a class that {@link FieldType#of} knows
 */
public record SourceFeature(
    @Nullable String ownId, @Nullable Geometry geometry, Map<String, @Nullable Object> values) {}
