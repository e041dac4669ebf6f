package org.pointlocation.store;

/** How distances are measured on a layer, which follows from its CRS. */
public enum Measure {
  /**
   * Metres along the CRS's ellipsoid, for a layer in longitude and latitude. Edges run as the layer
   * draws them, straight in those coordinates. The error is below 0.01% plus a millimetre, and
   * below 0.1% within 1,000 km of the antipode.
   */
  GEODESIC,
  /** Metres on the map's plane, converted from its units. The projection's distortion remains. */
  PROJECTED,
  /** The units of the coordinates, for a layer without a CRS. */
  LAYER_UNITS
}
