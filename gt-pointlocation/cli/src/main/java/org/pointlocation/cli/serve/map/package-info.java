/** The map page and the tiles that it shows. */
@NullMarked
package org.pointlocation.cli.serve.map;

import org.jspecify.annotations.NullMarked;
