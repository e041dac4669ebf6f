/** The Web Feature Service at {@code /wfs}. */
@NullMarked
package org.pointlocation.server.wfs;

import org.jspecify.annotations.NullMarked;
