package org.pointlocation.internal.shooter.coloured;

/** Which way a search goes from where it starts. */
public enum Direction {
  /** Towards the successor. */
  FORWARD,
  /** Towards the predecessor. */
  BACKWARD;

  int step() {
    return this == FORWARD ? 1 : -1;
  }

  /** Whether a search that starts at {@code from} passes {@code value}, or starts on it. */
  boolean reaches(int from, int value) {
    return this == FORWARD ? value >= from : value <= from;
  }
}
