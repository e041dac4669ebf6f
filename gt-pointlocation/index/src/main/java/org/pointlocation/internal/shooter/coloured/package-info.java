/**
 * Coloured predecessor search (Appendix B.1): the nearest element that has one of some colours. The
 * horizontal shooter's catalogs use it. Each structure is built on the one before:
 *
 * <ol>
 *   <li>{@code ColouredTree}, a B-tree whose entries have the colours found below them.
 *   <li>{@code ColouredUniverse}, for small integers: van Emde Boas recursion down to such a tree.
 *       With blocks of 4 KiB that takes 2<sup>14</sup> values, so the recursion starts only in
 *       catalogs of tens of millions of entries. Tests reach it with tiny parameters.
 *   <li>{@code ColouredList}, whose leaves make chunks, and whose chunks have labels in a universe.
 *       A search from a leaf reads 2 blocks within its chunk, and else 3 and searches the labels.
 *   <li>{@code ColouredSet}, a list in key order, with a tree that finds a key's chunk.
 * </ol>
 *
 * <p>A leaf's <i>fence</i> is the lowest key that belongs in it.
 */
@NullMarked
package org.pointlocation.internal.shooter.coloured;

import org.jspecify.annotations.NullMarked;
