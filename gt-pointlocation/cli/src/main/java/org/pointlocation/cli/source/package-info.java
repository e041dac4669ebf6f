/** What all polygon files have in common: features, attribute types and polygon geometry. */
@NullMarked
package org.pointlocation.cli.source;

import org.jspecify.annotations.NullMarked;
