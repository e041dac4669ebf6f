package org.pointlocation.store;

/**
 * The shape of a layer's point location index.
 *
 * @param segments the live segments on all sheets
 * @param sheets the sets of polygon parts that do not overlap, each with its own ray shooter
 * @param looseParts the parts on no sheet, which are tested by counting crossings
 * @param runs the deletion-only structures of all sheets
 * @param dynamicSegments the segments that are in telescoping trees
 */
public record IndexInfo(
    long segments, int sheets, long looseParts, int runs, long dynamicSegments) {}
