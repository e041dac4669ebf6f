/** Delimited tables with a column of geometry. */
@NullMarked
package org.pointlocation.cli.format.csv;

import org.jspecify.annotations.NullMarked;
