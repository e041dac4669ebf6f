/** Text as people and spreadsheets save it: encodings, delimited tables, numbers and values. */
@NullMarked
package org.pointlocation.cli.text;

import org.jspecify.annotations.NullMarked;
