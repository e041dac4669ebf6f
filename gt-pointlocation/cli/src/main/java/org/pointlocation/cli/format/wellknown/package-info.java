/** Well-known text and binary, the geometry inside tables. JTS reads no curves or open rings. */
@NullMarked
package org.pointlocation.cli.format.wellknown;

import org.jspecify.annotations.NullMarked;
