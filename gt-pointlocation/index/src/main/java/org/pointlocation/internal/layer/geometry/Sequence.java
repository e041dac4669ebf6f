package org.pointlocation.internal.layer.geometry;

import java.nio.ByteBuffer;
import org.locationtech.jts.geom.Envelope;

/**
 * A list that {@link NodePacker} cuts into nodes, each a range of items encoded into one block or
 * record. The items are a part's edges, or the entries of one level of its {@link Directory}. Every
 * node starts with the number of its items, in two bytes. Ranges include {@code from} but not
 * {@code to}.
 */
interface Sequence {
  int HEADER_BYTES = Character.BYTES;

  int length();

  /** The end of the longest range from {@code from} whose node takes at most {@code bytes}. */
  int reach(int from, int bytes);

  /** Writes the node of a range at the buffer's position. */
  void encode(int from, int to, ByteBuffer out);

  /** A hash of an item, by which an old node that starts with it is found. */
  long signature(int item);

  Envelope box(int from, int to);

  /** The ring that an item starts in. */
  int ring(int item);

  /**
   * A bound on the diameter of every ring that a range has a piece of. It is infinite if one is the
   * shell.
   */
  double holeSize(int from, int to);
}
