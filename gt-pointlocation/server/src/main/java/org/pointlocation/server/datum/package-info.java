/**
 * Takes points from one CRS to another, with the datum shift that suits the place of each. GeoTools
 * does the map projections, but would take one shift for a pair of systems wherever the points are.
 * Within this package a point is a longitude from Greenwich and a latitude, in degrees.
 */
@NullMarked
package org.pointlocation.server.datum;

import org.jspecify.annotations.NullMarked;
