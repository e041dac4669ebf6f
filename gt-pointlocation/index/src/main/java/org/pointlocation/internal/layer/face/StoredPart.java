package org.pointlocation.internal.layer.face;

import org.pointlocation.internal.layer.geometry.GeometryTable;
import org.pointlocation.internal.planar.polygon.Part;

/**
 * Where a part's geometry is stored, and its face.
 *
 * @param index the part's position in its feature
 */
record StoredPart(int feature, int index, int face) {
  Part read(GeometryTable table) {
    return table.part(feature, index);
  }

  int vertexCount(GeometryTable table) {
    return table.vertexCount(feature, index);
  }
}
