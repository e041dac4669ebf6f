/** Delimited tables with a column of WKT. */
@NullMarked
package org.pointlocation.cli.format.csv;

import org.jspecify.annotations.NullMarked;
