package org.pointlocation.internal.shooter.coloured;

/** What a {@link ColouredList} stores: a key, an interval of colours, and a byte for its owner. */
public final class Element {
  final byte[] key;
  final int firstColour;
  final int endColour;
  final byte mark;

  /** An element with the colours up to but without {@code endColour}, which may be none. */
  public Element(byte[] key, int firstColour, int endColour, byte mark) {
    this.key = key;
    this.firstColour = firstColour;
    this.endColour = endColour;
    this.mark = mark;
  }
}
