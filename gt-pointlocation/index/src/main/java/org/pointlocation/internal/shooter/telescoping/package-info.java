/**
 * Munro and Nekrich's fully dynamic ray shooter, by weighted telescoping search. Start at {@link
 * org.pointlocation.internal.shooter.telescoping.TelescopingTree}. By the paper's sections:
 *
 * <ul>
 *   <li>2.1, the base tree and trimmed segments: package {@code base}.
 *   <li>2.2, the order of a multi-slab catalog: {@code SlabOrder}.
 *   <li>3, augmented catalogs and portions: {@code Catalogs}, {@code Portion}, {@code Piece}.
 *       Weights and biased (a,b)-trees: {@code Leaf}, {@code Branch}, {@code BiasedTree}.
 *   <li>3 and 5, the query and the bridges next to a hit: {@code Ray}, {@code PortionSearch}.
 *   <li>Lemma 1, the static structure: {@code Builder}.
 *   <li>4, unit segments and portion rebuilds: {@code Leaf}, {@code Portion}. Buffers: {@code
 *       Branch}, {@code BiasedTree}.
 *   <li>5 and Lemma 2, updates and the upkeep of bridges and weights: {@code Updater}, {@code
 *       Bridges}.
 *   <li>6 and Lemma 3, all of a segment's portions at once: {@code Catalogs.placesOf}.
 *   <li>7, new x coordinates and weight balance: {@code Builder.relieve}, {@code Parameters}.
 *   <li>Properties (i) to (iii), and every other invariant: {@code Checker}, {@code
 *       PortionChecker}.
 * </ul>
 */
@NullMarked
package org.pointlocation.internal.shooter.telescoping;

import org.jspecify.annotations.NullMarked;
