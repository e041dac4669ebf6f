package org.pointlocation.benchmark.data;

import org.locationtech.jts.geom.Geometry;

/** A feature of a data set. Numbers count from 0 in the data set's order. */
public record Region(int number, String name, Geometry geometry) {}
