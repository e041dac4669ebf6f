/** What the JSON formats share: the parser with its limits, values, and the signs of paging. */
@NullMarked
package org.pointlocation.cli.format.json;

import org.jspecify.annotations.NullMarked;
