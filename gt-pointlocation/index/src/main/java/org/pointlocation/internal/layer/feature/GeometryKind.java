package org.pointlocation.internal.layer.feature;

/** The geometry that a layer holds. Schemas store the constants' names. */
public enum GeometryKind {
  /** Polygons. A multipolygon of at most one part is stored as a polygon. */
  POLYGON,
  /** Multipolygons. A polygon is stored as a multipolygon of one part. */
  MULTI_POLYGON,
  /** Both, each as it was given. */
  ANY
}
