package org.pointlocation.store;

/**
 * How much of a layer is in each of the index's two homes. The sheet has valid polygon parts that
 * do not overlap, and the cell tree the others. A segment is one side of a non-vertical edge.
 *
 * @param sheetParts the parts on the sheet
 * @param sheetSegments their segments
 * @param cellParts the parts in the cell tree; in a file of format 1, all parts
 * @param cellSegments their segments
 */
public record IndexShares(long sheetParts, long sheetSegments, long cellParts, long cellSegments) {
  /** The segments in both homes. */
  public long segments() {
    return sheetSegments + cellSegments;
  }
}
