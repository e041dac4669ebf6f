/**
 * The paper: Munro and Nekrich's structures for vertical ray shooting among segments that do not
 * cross. {@code composite} is Theorem 1, made of {@code telescoping} (Sections 2 to 7) and {@code
 * run} (Appendix A); {@code horizontal} and {@code coloured} are Appendix B.
 *
 * <p>It may use {@code planar} and {@code storage}, and knows nothing of polygons or features.
 */
@NullMarked
package org.pointlocation.internal.shooter;

import org.jspecify.annotations.NullMarked;
