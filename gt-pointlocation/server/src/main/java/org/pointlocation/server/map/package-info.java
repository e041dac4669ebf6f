/** The map page and the tiles that it shows. */
@NullMarked
package org.pointlocation.server.map;

import org.jspecify.annotations.NullMarked;
