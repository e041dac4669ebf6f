/** Check, compact and backup: the work that spans a store's file and its layers. */
@NullMarked
package org.pointlocation.internal.layer.maintenance;

import org.jspecify.annotations.NullMarked;
