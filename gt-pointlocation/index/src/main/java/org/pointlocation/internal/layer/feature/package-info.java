/** Schemas, and the ids and attributes of features, which are stored apart from geometry. */
@NullMarked
package org.pointlocation.internal.layer.feature;

import org.jspecify.annotations.NullMarked;
