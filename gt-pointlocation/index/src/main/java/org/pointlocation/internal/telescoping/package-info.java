/** Munro and Nekrich's fully dynamic ray shooter, by weighted telescoping search. */
@NullMarked
package org.pointlocation.internal.telescoping;

import org.jspecify.annotations.NullMarked;
