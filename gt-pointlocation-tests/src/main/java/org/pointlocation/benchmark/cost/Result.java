package org.pointlocation.benchmark.cost;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.Map;
import java.util.StringJoiner;

/** One shooter's costs on one workload, block size and number of segments: a row of the table. */
record Result(String shooter, String workload, int blockSize, int size, Map<Metric, Double> costs) {
  /** What a segment takes in a block: four doubles and its face. */
  private static final int SEGMENT_BYTES = 36;

  private static final int KEY_COLUMNS = 4;

  static String header() {
    StringJoiner line = new StringJoiner(",").add("shooter,workload,block_bytes,segments");
    for (Metric metric : Metric.values()) {
      line.add(metric.column());
    }
    return line.toString();
  }

  static Result parse(String line) {
    String[] cells = line.split(",", -1);
    if (cells.length != KEY_COLUMNS + Metric.values().length) {
      throw new IllegalArgumentException("Not a row of costs: " + line);
    }
    Map<Metric, Double> costs = new EnumMap<>(Metric.class);
    int column = KEY_COLUMNS;
    for (Metric metric : Metric.values()) {
      costs.put(metric, Double.valueOf(cells[column++]));
    }
    return new Result(
        cells[0], cells[1], Integer.parseInt(cells[2]), Integer.parseInt(cells[3]), costs);
  }

  /** The cells that tell rows apart. */
  String key() {
    return shooter + "," + workload + "," + blockSize + "," + size;
  }

  String line() {
    StringJoiner line = new StringJoiner(",").add(key());
    for (Metric metric : Metric.values()) {
      BigDecimal rounded = BigDecimal.valueOf(get(metric)).setScale(2, RoundingMode.HALF_EVEN);
      line.add(rounded.stripTrailingZeros().toPlainString());
    }
    return line.toString();
  }

  double get(Metric metric) {
    return costs.getOrDefault(metric, Double.NaN);
  }

  double queryReads() {
    return get(Metric.QUERY_READS);
  }

  /** Reads and writes per update, with as many insertions as deletions. */
  double updateTransfers() {
    double insert = get(Metric.INSERT_READS) + get(Metric.INSERT_WRITES);
    return (insert + get(Metric.DELETE_READS) + get(Metric.DELETE_WRITES)) / 2;
  }

  /** The logarithm of n to the base B, the segments in a block. */
  double logBn() {
    return Math.log(size) / Math.log((double) blockSize / SEGMENT_BYTES);
  }
}
