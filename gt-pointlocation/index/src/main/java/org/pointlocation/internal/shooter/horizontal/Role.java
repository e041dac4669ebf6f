package org.pointlocation.internal.shooter.horizontal;

import org.jspecify.annotations.Nullable;

/** Why an entry is in a node's catalog or in a bucket. Its code is stored as the element's mark. */
enum Role {
  /** The segment's one home, the lowest node whose slab holds it: the paper's middle part. */
  HOME(0),
  /** An end of a segment whose home is the parent: a member of the paper's S_l or S_r. */
  END(1),
  /** The end that reaches farthest from its side of the slab, among those of one leaf. */
  WINNER(2),
  /** The rest of an ancestor's winner, stored as in a segment tree: the paper's D_l and D_r. */
  COPY(3),
  /** No segment, but a pointer to a leaf of a child's catalog. */
  BRIDGE(4);

  private static final Role[] BY_CODE = values();

  private final byte code;

  Role(int code) {
    this.code = (byte) code;
  }

  static Role of(byte code) {
    return BY_CODE[code];
  }

  byte code() {
    return code;
  }

  /** The role that the segment has in each child in which it ends, if it is passed down at all. */
  @Nullable Role below() {
    return switch (this) {
      case HOME -> END;
      case WINNER, COPY -> COPY;
      case END, BRIDGE -> null;
    };
  }

  boolean isEnd() {
    return this == END || this == WINNER;
  }
}
