package org.pointlocation.cli.points;

/** What stands before the decimals of a number. */
public enum DecimalMark {
  POINT,
  COMMA;

  char symbol() {
    return this == POINT ? '.' : ',';
  }
}
