/**
 * From polygons to points: the index that tells which parts hold a point. Each part is a face with
 * one of two homes, the sheet or the cell tree, and an edit finds it the right one.
 */
@NullMarked
package org.pointlocation.internal.layer.face;

import org.jspecify.annotations.NullMarked;
