/** Munro and Nekrich's fully dynamic ray shooter, by weighted telescoping search. */
@NullMarked
package org.pointlocation.internal.shooter.telescoping;

import org.jspecify.annotations.NullMarked;
