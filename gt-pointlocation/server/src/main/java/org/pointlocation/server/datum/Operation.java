package org.pointlocation.server.datum;

/**
 * A published way from one datum to another, which may also be taken in reverse.
 *
 * @param name what messages call it
 * @param from the EPSG code of the datum that it starts on
 * @param to the code of the datum that it ends on
 * @param accuracy in metres, or infinite if none is stated
 * @param area where it may be used
 * @param kind how it ranks beside others
 * @param formula the computation
 */
record Operation(
    String name, int from, int to, double accuracy, Area area, Kind kind, Formula formula) {
  enum Kind {
    ORDINARY,
    /** Made for a sea, though the box around that also covers land. */
    OFFSHORE,
    /** Replaced by another. It is never taken, but software with an older database takes it. */
    SUPERSEDED,
    /** Uses a grid that the user has supplied. */
    GRID
  }

  /** The datum at the other end. */
  int opposite(int datum) {
    return datum == from ? to : from;
  }
}
