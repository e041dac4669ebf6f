/** What is asked about points, and their matches: shared by {@code /locate} and the commands. */
@NullMarked
package org.pointlocation.server.lookup;

import org.jspecify.annotations.NullMarked;
