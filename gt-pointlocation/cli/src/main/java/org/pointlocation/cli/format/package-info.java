/** Tells which format a polygon file has. Each format has a package below this one. */
@NullMarked
package org.pointlocation.cli.format;

import org.jspecify.annotations.NullMarked;
