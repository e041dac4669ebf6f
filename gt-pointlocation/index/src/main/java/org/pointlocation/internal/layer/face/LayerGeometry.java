package org.pointlocation.internal.layer.face;

import org.pointlocation.internal.layer.box.BoxTree;
import org.pointlocation.internal.layer.geometry.GeometryTable;

/**
 * What an index is made from.
 *
 * @param table the geometry of each feature
 * @param boxes the box of each feature that has any vertex, with the feature's number as id
 */
public record LayerGeometry(GeometryTable table, BoxTree boxes) {}
