/**
 * Reads the features out of a damaged file. A feature needs its records in the feature table and
 * the geometry table, and its layer's schema. Everything else can be done without: the indexes are
 * built anew, and leaves that have lost the way to them are found by their content.
 */
@NullMarked
package org.pointlocation.internal.layer.salvage;

import org.jspecify.annotations.NullMarked;
