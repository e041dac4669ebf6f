package org.pointlocation.benchmark.cost;

import java.util.Locale;

/** What is measured of a shooter. Reads and writes are blocks per operation, from a cold cache. */
enum Metric {
  /** The insertions measured, which are half of the segments unless a limit was set. */
  UPDATES,
  QUERY_READS,
  QUERY_WORST,
  INSERT_READS,
  INSERT_WRITES,
  /** Reads and writes together. */
  INSERT_WORST,
  DELETE_READS,
  DELETE_WRITES,
  /** Reads and writes together. */
  DELETE_WORST,
  BYTES_PER_SEGMENT;

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
