/** The plain JSON lookup at {@code /locate}. */
@NullMarked
package org.pointlocation.server.locate;

import org.jspecify.annotations.NullMarked;
