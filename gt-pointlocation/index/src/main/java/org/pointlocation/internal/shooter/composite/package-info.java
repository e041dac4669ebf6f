/** The paper's Theorem 1: a telescoping tree and a few runs, composed into one ray shooter. */
@NullMarked
package org.pointlocation.internal.shooter.composite;

import org.jspecify.annotations.NullMarked;
