/**
 * Indexes on attributes: features in the order of their values, for lookups, ranges and sorting.
 */
@NullMarked
package org.pointlocation.internal.layer.attribute;

import org.jspecify.annotations.NullMarked;
