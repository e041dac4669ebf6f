/** Sheets of Excel workbooks, as tables of points. */
@NullMarked
package org.pointlocation.cli.format.xlsx;

import org.jspecify.annotations.NullMarked;
