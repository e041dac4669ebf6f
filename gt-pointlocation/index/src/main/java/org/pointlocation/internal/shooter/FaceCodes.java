package org.pointlocation.internal.shooter;

/**
 * The ints that a lookup passes around in place of a face, so that it allocates nothing. A face's
 * number is never negative. Every code here is, and no two are equal.
 */
public final class FaceCodes {
  /** The point is in no face. */
  public static final int GAP = -1;

  /** A segment passes through the point, so the boundary rule decides. */
  public static final int BOUNDARY = -2;

  /** One run cannot tell by itself: its first edge passes through the point. */
  public static final int UNDECIDED = -3;

  private static final int COVERED_BY_FACE_0 = -4;

  private FaceCodes() {}

  /** The code of a grid cell that lies wholly inside one face. */
  public static int coveredBy(int face) {
    return COVERED_BY_FACE_0 - face;
  }

  /** Whether a code was made by {@link #coveredBy}. */
  public static boolean isCovered(int code) {
    return code <= COVERED_BY_FACE_0;
  }

  /** The face that was given to {@link #coveredBy}. */
  public static int coveringFace(int code) {
    return COVERED_BY_FACE_0 - code;
  }
}
