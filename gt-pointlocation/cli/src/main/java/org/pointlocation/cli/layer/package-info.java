/** Whole layers into and out of a store: import, sync, export and reports. */
@NullMarked
package org.pointlocation.cli.layer;

import org.jspecify.annotations.NullMarked;
