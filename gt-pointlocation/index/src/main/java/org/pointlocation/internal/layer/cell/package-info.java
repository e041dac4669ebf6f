/**
 * The cell tree: an exact index of rings that may cross, overlap or be invalid. It is the home of
 * the polygon parts that do not fit a layer's sheet.
 */
@NullMarked
package org.pointlocation.internal.layer.cell;

import org.jspecify.annotations.NullMarked;
