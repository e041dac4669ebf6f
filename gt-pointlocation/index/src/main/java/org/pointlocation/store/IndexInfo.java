package org.pointlocation.store;

/**
 * The shape of a layer's point location index. In a file of format 1 that is opened read-only, the
 * index is not used, and so all parts are loose.
 *
 * @param segments the live segments on the sheet
 * @param sheets 1 if there is a sheet, a set of parts that do not overlap and share a ray shooter;
 *     0 if no part is on it
 * @param looseParts the parts that are not on the sheet, but in the cell tree
 * @param runs the most deletion-only structures that a ray on the sheet passes
 * @param dynamicSegments the sheet's segments that are in telescoping trees
 * @see IndexShares
 */
public record IndexInfo(
    long segments, int sheets, long looseParts, int runs, long dynamicSegments) {}
