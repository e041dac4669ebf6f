package org.pointlocation.server.map;

/** Tells the feature at a map position, east then north; negative where there is none. */
interface FaceFinder {
  int at(double east, double north);
}
